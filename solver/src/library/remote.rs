//! A solver shares its values by counts that are not atomic, so it stays on the thread that made
//! it. Other threads send it work.

use std::sync::mpsc::{Receiver, Sender, channel};
use std::{io, thread};

/// As much as the main thread of a program has.
const STACK_BYTES: usize = 8 << 20;

type Task<T> = Box<dyn FnOnce(&mut T) + Send>;

/// A [`Solver`](crate::Solver) or an [`Interpreter`](crate::Interpreter) on a thread of its own.
/// Any thread may hold this and call it. Once it is dropped, the thread ends after its last task.
///
/// ```
/// use warrant_solver::{Answer, Options, Remote, Solver};
///
/// let remote = Remote::new(|| Solver::new(Options::default(), None))?;
/// let p = remote.call(|solver| solver.declare("p", "Bool")).recv()??;
/// let answer = remote.call(move |solver| solver.solve_assuming(&[&p]));
/// assert_eq!(answer.recv()??, Answer::Sat);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Remote<T> {
    tasks: Sender<Task<T>>,
}

impl<T: 'static> Remote<T> {
    /// `make` runs on the new thread. This fails if the system refuses one.
    pub fn new(make: impl FnOnce() -> T + Send + 'static) -> io::Result<Self> {
        let (tasks, queue) = channel::<Task<T>>();
        thread::Builder::new().stack_size(STACK_BYTES).spawn(move || {
            let mut held = make();
            queue.into_iter().for_each(|task| task(&mut held));
        })?;
        Ok(Self { tasks })
    }

    /// Queues a task, and returns at once. Its result arrives unless a task has panicked.
    pub fn call<R: Send + 'static>(
        &self,
        task: impl FnOnce(&mut T) -> R + Send + 'static,
    ) -> Receiver<R> {
        let (reply, result) = channel();
        // If either side has gone, the other learns that from its end of the channel.
        let _ = self.tasks.send(Box::new(move |held| drop(reply.send(task(held)))));
        result
    }
}
