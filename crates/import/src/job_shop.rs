//! OR-Library job shops: `task(Task, Job, Position, Machine, Length)` and the constant `tasks`.

use groundwork_program::{Data, Limits, Table};
use groundwork_syntax::Diagnostic;

use crate::Input;
use crate::words::{Line, add_constant, add_relation, gather, integer, lines, start_of};

const SHAPE: &str =
    "a job shop has a line `JOBS MACHINES`, then for each job a line of `MACHINE LENGTH` pairs";

/// Tasks, jobs and positions count from 1; machines keep the numbers that the file gives them.
pub fn read_job_shop(input: Input, data: &mut Data, limits: &Limits) -> Vec<Diagnostic> {
    gather(|_| read(input, data, limits).map_err(|error| error.with_hint(SHAPE)))
}

fn read(input: Input, data: &mut Data, limits: &Limits) -> Result<(), Diagnostic> {
    // The library's own files put a description and rows of plus signs around each instance.
    let is_numeric = |line: &Line| line.clone().take(2).all(|word| integer(word.text).is_some());
    let is_comment = |line: &Line| line.text().starts_with('#') || line.text().starts_with("++");
    let mut lines = lines(input).filter(|line| !is_comment(line)).skip_while(|line| !is_numeric(line));
    let mut sizes =
        lines.next().ok_or_else(|| Diagnostic::error(start_of(input), "there are no jobs in this file"))?;
    let span = sizes.span();
    let (jobs, machines) = (sizes.count_of("jobs")?, sizes.count_of("machines")?);
    limits.check_ground((jobs as u64).saturating_mul(machines as u64).saturating_mul(5), span)?;
    let mut tasks = Table::new(5);
    for job in 1..=jobs {
        let cut_short = || {
            Diagnostic::error(span, format!("this line announces {jobs} jobs, but the file has {}", job - 1))
        };
        let mut line = lines.next().ok_or_else(cut_short)?;
        for position in 1..=machines {
            let machine = line.number("a machine", 0, machines)?;
            let length = line.number("a length", 0, i64::MAX)?;
            tasks.push(
                &[tasks.len() as i64 + 1, job, position, machine, length].map(|n| data.values.integer(n)),
            );
        }
        if let Some(extra) = line.next() {
            return Err(Diagnostic::error(extra.span, format!("job {job} has more than {machines} tasks")));
        }
    }
    if let Some(extra) = lines.find(is_numeric) {
        return Err(Diagnostic::error(
            extra.span(),
            format!("there are more than the {jobs} jobs announced"),
        ));
    }
    add_constant(data, "tasks", tasks.len() as i64, span);
    add_relation(data, "task", tasks, span);
    Ok(())
}
