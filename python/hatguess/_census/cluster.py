"""Runs shards on Dask."""

import logging
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager
from itertools import islice
from typing import Any

from .job import Job
from .store import Shard

#: The shards that the scheduler holds at once, which bounds the driver's memory.
IN_FLIGHT = 4096

Task = Callable[[Job, int, int, int], Shard]


@contextmanager
def connected(scheduler: str | None, workers: int | None) -> Iterator[Any]:
    """A client of the given scheduler, or of a local cluster."""
    try:
        import distributed
        from dask.system import CPU_COUNT
    except ImportError as error:
        raise ImportError("a census needs Dask: pip install 'hatguess[census]'") from error
    with ExitStack() as stack:
        cluster: Any = scheduler
        if scheduler is None:
            # The work holds no GIL, so threads serve, and they start at once.
            cores = workers or CPU_COUNT
            web = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
            local = {"processes": False, "scheduler_kwargs": web, "silence_logs": logging.CRITICAL}
            cluster = stack.enter_context(
                distributed.LocalCluster(
                    n_workers=1, threads_per_worker=cores, worker_dashboard_address="127.0.0.1:0", **local
                )
            )
        yield stack.enter_context(distributed.Client(cluster, set_as_default=False))


def computed(
    client: Any, task: Task, job: Job, shards: Iterable[int], parts_per_shard: int
) -> Iterator[tuple[int, Shard]]:
    """Each shard once. Dask runs the shards of a dead worker again, and only a whole result comes back."""
    import distributed

    pieces, waiting, running, deadly = job.pieces, iter(shards), {}, []
    finished = distributed.as_completed(loop=client.loop)

    def submit(count: int) -> None:
        for shard in islice(waiting, count):
            future = client.submit(task, job, *pieces[shard], parts_per_shard, pure=False)
            running[future.key] = shard
            finished.add(future)

    submit(IN_FLIGHT)
    for future in finished:
        shard = running.pop(future.key)
        try:
            result = future.result()
        except distributed.KilledWorker:
            deadly.append(shard)
        else:
            yield shard, result
        future.release()
        submit(1)
    if deadly:
        named = "; ".join(job.describe(shard) for shard in sorted(deadly)[:10])
        raise ChildProcessError(
            f"workers kept dying on {len(deadly)} of the shards: {named}. The others are stored. Memory is the usual "
            "cause: give the workers more, or fewer threads, and run the same command again, which resumes"
        )
