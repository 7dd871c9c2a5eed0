"""One shard: a worker makes its own graphs, and returns only their summary."""

import os
from collections.abc import Iterator

from .. import _native
from . import nauty
from .job import File, Job
from .store import Shard
from .summary import Tally


def run_shard(job: Job, index: int, residue: int, parts_per_shard: int) -> Shard:
    tally, options = Tally(), {**job.options, "threads": 1}
    file = job.files[index] if job.files else None
    source = file.path if file else " ".join(job.generator)
    stamp = None if file else nauty.stamp(job.generator[0], parts_per_shard)
    try:
        if file and os.path.getsize(file.path) != file.size:
            raise ValueError("the file has changed since the census began")
        if file and not file.is_lines:
            tally.add(_native.summarise_file(job.command, options, job, file.path))
        else:
            chunks = (
                _piece(job, file, residue)
                if file
                else nauty.graphs(job.generator, residue, job.shards, parts_per_shard)
            )
            for chunk in chunks:
                tally.add(_native.summarise_lines(job.command, options, job, chunk))
    except ValueError as error:
        raise ValueError(f"{source}, piece {residue}, after {tally.graphs} graphs of it: {error}") from None
    return Shard(tally.record(), stamp)


def count_shard(job: Job, index: int, residue: int, parts_per_shard: int) -> Shard:
    """Only the number of graphs that the generator gives for a shard."""
    count = sum(chunk.count(b"\n") for chunk in nauty.graphs(job.generator, residue, job.shards, parts_per_shard))
    return Shard({"graphs": count}, nauty.stamp(job.generator[0], parts_per_shard))


def _piece(job: Job, file: File, residue: int) -> Iterator[bytes]:
    start, end = (file.size * cut // job.shards for cut in (residue, residue + 1))
    with open(file.path, "rb") as stream:
        if start > 0:
            stream.seek(start - 1)
            stream.readline()
        yield from nauty.chunks(stream, end - stream.tell())
