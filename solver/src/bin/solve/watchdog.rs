//! A thread that watches the clock and the memory. It is started only if something needs it.

use std::thread;
use std::time::{Duration, Instant};

use warrant_solver::Interrupter;

use crate::arguments::Arguments;
use crate::progress::Progress;

const TICK: Duration = Duration::from_millis(10);

pub(crate) fn start(
    arguments: &Arguments,
    interrupter: Interrupter,
    progress: Progress,
) -> Result<(), String> {
    let (time_limit, memory_limit) = (arguments.time_limit(), arguments.megabyte_limit());
    if time_limit.is_none() && memory_limit.is_none() && !progress.is_wanted() {
        return Ok(());
    }
    if memory_limit.is_some() && resident_megabytes().is_none() {
        return Err("--memory needs /proc/self/status, which cannot be read".into());
    }
    let start = Instant::now();
    let watch = move || {
        loop {
            if time_limit.is_some_and(|limit| start.elapsed() >= limit) {
                return interrupter.time_is_up();
            }
            if memory_limit.is_some_and(|limit| resident_megabytes() >= Some(limit)) {
                return interrupter.memory_is_full();
            }
            progress.tick();
            thread::sleep(TICK);
        }
    };
    let thread = thread::Builder::new().spawn(watch);
    thread.map(drop).map_err(|error| format!("cannot watch the limits: {error}"))
}

pub(crate) fn resident_megabytes() -> Option<u64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmRSS:"))?;
    Some(line.split_whitespace().next()?.parse::<u64>().ok()? / 1024)
}
