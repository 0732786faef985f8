// Installs the service worker, and tells the page when a newer version of the site is waiting.

let waiting: ServiceWorker | null = null;

export function isStored(): boolean {
  try {
    return navigator.serviceWorker.controller !== null;
  } catch {
    return false;
  }
}

export function workOffline(onUpdate: () => void): void {
  // Absent on plain http, and refused where storage is blocked. The page works as well without.
  register(onUpdate).catch(() => undefined);
}

async function register(onUpdate: () => void): Promise<void> {
  const { serviceWorker } = navigator;
  const registration = await serviceWorker.register("offline.js", { updateViaCache: "none" });
  const check = () => {
    if (registration.waiting && registration.active && serviceWorker.controller) {
      waiting = registration.waiting;
      onUpdate();
    }
  };
  const watch = () => registration.installing?.addEventListener("statechange", check);
  registration.addEventListener("updatefound", watch);
  watch();
  check();

  // If another tab takes the update, this one's workers would come from a different version than itself.
  let controlled = serviceWorker.controller !== null;
  serviceWorker.addEventListener("controllerchange", () => {
    if (controlled) location.reload();
    controlled = true;
  });
}

export function applyUpdate(): void {
  if (waiting?.state === "installed") waiting.postMessage("take over");
  else location.reload();
}
