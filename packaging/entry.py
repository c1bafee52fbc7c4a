"""Where the packed application starts."""

import sys

from surveyor_app.__main__ import main

sys.exit(main())
