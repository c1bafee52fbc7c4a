; Inno Setup: installs for one user, with no administrator rights. build.py passes the version.
[Setup]
AppId=NOxSurveyor
AppName=NOx Surveyor
AppVersion={#Version}
DefaultDirName={autopf}\NOx Surveyor
DisableProgramGroupPage=yes
PrivilegesRequired=lowest
ArchitecturesAllowed=x64compatible
ArchitecturesInstallIn64BitMode=x64compatible
ChangesAssociations=yes
SetupIconFile=..\build\icon.ico
UninstallDisplayIcon={app}\NOx Surveyor.exe
OutputDir=..\dist

[InstallDelete]
Type: filesandordirs; Name: "{app}\_internal"

[Files]
Source: "..\dist\nox-surveyor\*"; DestDir: "{app}"; Flags: recursesubdirs ignoreversion

[Icons]
Name: "{autoprograms}\NOx Surveyor"; Filename: "{app}\NOx Surveyor.exe"

[Registry]
Root: HKA; Subkey: "Software\Classes\.ship"; ValueType: string; ValueData: "NOxSurveyor.Ship"; Flags: uninsdeletevalue
Root: HKA; Subkey: "Software\Classes\NOxSurveyor.Ship"; ValueType: string; ValueData: "NOx Surveyor ship"; Flags: uninsdeletekey
Root: HKA; Subkey: "Software\Classes\NOxSurveyor.Ship\DefaultIcon"; ValueType: string; ValueData: "{app}\NOx Surveyor.exe,0"
Root: HKA; Subkey: "Software\Classes\NOxSurveyor.Ship\shell\open\command"; ValueType: string; ValueData: """{app}\NOx Surveyor.exe"" ""%1"""

[Run]
Filename: "{app}\NOx Surveyor.exe"; Description: "Start NOx Surveyor"; Flags: postinstall nowait skipifsilent
