"""Names that the docs of 1.0 offered here. Use portal.jobs.queue."""

from portal.jobs.queue import PERIODIC, enqueue

__all__ = ["PERIODIC", "enqueue"]
