"""The released place of what is now in `coursework._faults`."""

from coursework._faults import DISK_FULL, advice, is_disk_full

__all__ = ["DISK_FULL", "advice", "is_disk_full"]
