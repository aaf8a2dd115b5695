"""Reads the service's heap."""

import os
import time
from pathlib import Path

from .service import Service
from .tools import Missing, need, output


def live_bytes(service: Service) -> int:
    """The heap after a full collection."""
    if service.pid is None:
        raise Missing("the heap of a service given by --url can be read only with --pid")
    home = os.environ.get("JAVA_HOME")
    jcmd = need(str(Path(home, "bin", "jcmd")) if home else "jcmd", "default-jdk-headless")
    return int(output([jcmd, str(service.pid), "GC.class_histogram"]).split()[-1])


def allocated_bytes(service: Service) -> float:
    """All that the young generation has taken in. The count moves shortly after each collection."""
    live_bytes(service)
    time.sleep(0.2)
    return service.metric("jvm_gc_memory_allocated_bytes_total")
