"""Downloads, issued revisions, and the queue that makes the long ones."""
