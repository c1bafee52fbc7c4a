#!/bin/sh
# Adds the application, where it now is, to this user's menu, and lets it open .ship files. --remove takes that back.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
data=${XDG_DATA_HOME:-$HOME/.local/share}
entry=$data/applications/nox-surveyor.desktop
type=$data/mime/packages/nox-surveyor.xml

if [ "${1:-}" = --remove ]; then
  rm -f "$entry" "$type"
else
  mkdir -p "$data/applications" "$data/mime/packages"
  cat >"$entry" <<END
[Desktop Entry]
Type=Application
Name=NOx Surveyor
Comment=Verify marine engines under the NOx Technical Code 2008
Exec="$here/nox-surveyor" %f
Icon=$here/icon.png
MimeType=application/x-nox-surveyor-ship;
Categories=Office;
END
  cat >"$type" <<END
<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-nox-surveyor-ship">
    <comment>NOx Surveyor ship</comment>
    <sub-class-of type="application/vnd.sqlite3"/>
    <glob pattern="*.ship"/>
  </mime-type>
</mime-info>
END
fi
update-mime-database "$data/mime" 2>/dev/null || true
update-desktop-database "$data/applications" 2>/dev/null || true
