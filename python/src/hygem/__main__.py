"""`python3 -m hygem` is `hygem-plot`, for a checkout with nothing installed."""

from .cli import main

raise SystemExit(main())
