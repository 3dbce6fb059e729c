; Installs for one user, so it needs no administrator. .dev/windows/package.sh runs this in build/package.
Target amd64-unicode
!include MUI2.nsh

Name Backjump
OutFile "${NAME}-setup.exe"
InstallDir "$LOCALAPPDATA\Programs\Backjump"
RequestExecutionLevel user
ManifestDPIAware true
SetCompressor /SOLID lzma

VIProductVersion "${VERSION}.0"
VIAddVersionKey ProductName Backjump
VIAddVersionKey FileDescription "Backjump's installer"
VIAddVersionKey FileVersion "${VERSION}"
VIAddVersionKey LegalCopyright ""

!define MUI_ICON ../windows/backjump.ico
!define MUI_UNICON ../windows/backjump.ico
!define MUI_FINISHPAGE_RUN "$INSTDIR\backjump.exe"
!define MUI_UNCONFIRMPAGE_TEXT_TOP "Backjump will be removed. Your programs, answers and settings will stay."
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

!define CLASSES "Software\Classes"
!define ENTRY "Software\Microsoft\Windows\CurrentVersion\Uninstall\Backjump"

!macro AddType SUFFIX TITLE
    WriteRegStr HKCU "${CLASSES}\.${SUFFIX}" "" "Backjump.${SUFFIX}"
    WriteRegStr HKCU "${CLASSES}\Backjump.${SUFFIX}" "" "${TITLE}"
    WriteRegStr HKCU "${CLASSES}\Backjump.${SUFFIX}\DefaultIcon" "" "$INSTDIR\backjump.exe,0"
    WriteRegStr HKCU "${CLASSES}\Backjump.${SUFFIX}\shell\open\command" "" '"$INSTDIR\backjump.exe" "%1"'
!macroend

; Another program may have taken the suffix since.
!macro RemoveType SUFFIX TITLE
    DeleteRegKey HKCU "${CLASSES}\Backjump.${SUFFIX}"
    ReadRegStr $0 HKCU "${CLASSES}\.${SUFFIX}" ""
    ${If} $0 == "Backjump.${SUFFIX}"
        DeleteRegValue HKCU "${CLASSES}\.${SUFFIX}" ""
        DeleteRegKey /ifempty HKCU "${CLASSES}\.${SUFFIX}"
    ${EndIf}
!macroend

!macro ForEachType ACTION
    !insertmacro ${ACTION} pga "Instruction sequence"
    !insertmacro ${ACTION} backjump "Backjump workspace"
    !insertmacro ${ACTION} lesson "Backjump lesson"
    !insertmacro ${ACTION} answers "Answers to a Backjump lesson"
    ; SHCNE_ASSOCCHANGED makes Explorer read them again.
    System::Call "shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)"
!macroend

Section
    SetOutPath "$INSTDIR"
    File /r "${NAME}/*"
    WriteUninstaller "$INSTDIR\uninstall.exe"
    WriteRegStr HKCU "${ENTRY}" DisplayName Backjump
    WriteRegStr HKCU "${ENTRY}" DisplayVersion "${VERSION}"
    WriteRegStr HKCU "${ENTRY}" DisplayIcon "$INSTDIR\backjump.exe"
    WriteRegStr HKCU "${ENTRY}" UninstallString '"$INSTDIR\uninstall.exe"'
    WriteRegDWORD HKCU "${ENTRY}" NoModify 1
    WriteRegDWORD HKCU "${ENTRY}" NoRepair 1
    !insertmacro ForEachType AddType
    ; This becomes the shortcut's working folder, in which the window first offers to save.
    SetOutPath "$DOCUMENTS"
    CreateShortcut "$SMPROGRAMS\Backjump.lnk" "$INSTDIR\backjump.exe"
SectionEnd

Section Uninstall
    !include remove.nsh
    Delete "$INSTDIR\uninstall.exe"
    RMDir "$INSTDIR"
    Delete "$SMPROGRAMS\Backjump.lnk"
    DeleteRegKey HKCU "${ENTRY}"
    !insertmacro ForEachType RemoveType
SectionEnd
