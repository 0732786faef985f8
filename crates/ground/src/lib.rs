//! Relations, joins, fixpoints and grounding. Knows nothing of surface syntax.
