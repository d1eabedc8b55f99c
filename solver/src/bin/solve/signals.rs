//! SIGINT and SIGTERM end a run in good order: the search stops, and so does waiting for input.
//! A limit on the size of files is an error like a full disk, and no signal.

use std::io::{self, Read};
use std::sync::atomic::{AtomicBool, Ordering};

use warrant_solver::Interrupter;

/// After a signal, the process ends by SIGALRM if it is still there this much later. The
/// certificate then holds every answer that was given, and lacks only its end.
const GRACE_SECONDS: u32 = 3;
/// A signal that comes just before a wait for input does not break it, so waits are short.
const WAIT_MILLISECONDS: i32 = 200;

static IS_SIGNALLED: AtomicBool = AtomicBool::new(false);
static HAS_READ_LAST: AtomicBool = AtomicBool::new(false);

pub(crate) fn catch(interrupter: &Interrupter) -> io::Result<()> {
    // SAFETY: ignoring a signal installs no code.
    unsafe { libc::signal(libc::SIGXFSZ, libc::SIG_IGN) };
    for signal in [libc::SIGINT, libc::SIGTERM] {
        let interrupter = interrupter.clone();
        let handler = move || {
            interrupter.interrupt();
            if !IS_SIGNALLED.swap(true, Ordering::Relaxed) {
                // SAFETY: `alarm` has no preconditions.
                unsafe { libc::alarm(GRACE_SECONDS) };
            }
        };
        // SAFETY: the handler only stores to atomics and calls `alarm`, which is async-signal-safe.
        unsafe { signal_hook::low_level::register(signal, handler) }?;
    }
    Ok(())
}

/// Standard input, which a signal ends. What was sent before the signal is still read, because
/// clients send `(exit)` and SIGTERM together.
pub(crate) struct StandardInput;

impl Read for StandardInput {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while !IS_SIGNALLED.load(Ordering::Relaxed) {
            if is_ready(WAIT_MILLISECONDS) {
                return io::stdin().read(buffer);
            }
        }
        if HAS_READ_LAST.swap(true, Ordering::Relaxed) || !is_ready(0) {
            return Ok(0);
        }
        io::stdin().read(buffer)
    }
}

/// Whether a read would return at once. `Stdin` holds nothing back from callers whose buffers are
/// larger than its own.
fn is_ready(wait_milliseconds: i32) -> bool {
    let mut request = libc::pollfd { fd: libc::STDIN_FILENO, events: libc::POLLIN, revents: 0 };
    // SAFETY: `request` is one valid `pollfd`.
    let ready = unsafe { libc::poll(&raw mut request, 1, wait_milliseconds) };
    ready > 0 || (ready < 0 && io::Error::last_os_error().kind() != io::ErrorKind::Interrupted)
}
