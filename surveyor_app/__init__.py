"""NOx Surveyor. Its public interface is the command and the file formats; every module in here is internal."""

__version__ = "0.2.0"
