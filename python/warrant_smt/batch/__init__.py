"""`warrant-batch`: solves and checks many scripts on a Dask cluster. docs/batch.md is its manual.

The *coordinator* is the process that the user starts. It alone reads scripts and writes evidence,
so the workers need no shared file system. No name in this package is a public interface.

On the coordinator:
    cli                    arguments, signals and exit status
    scripts, evidence      the two folders
    batch                  the main loop
    backlog                which scripts go into the next task, and what follows a worker's death
    cubes                  when a hard script is split, and when its parts are joined
    cluster, pool          the Dask cluster, and the tasks in flight on it
    summary                the progress bar and what is printed

On a worker:
    worker                 runs one task under Dask
    prove, parts           the tasks
    solver, checkers       how each program is called, and what its output means
    workspace, programs    child processes that end with their task, and where they are found
"""
