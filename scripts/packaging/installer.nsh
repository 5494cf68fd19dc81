; Puts the folder of ztm.exe on the user's Path, and takes it off again.
; The Path is never read into an NSIS string, which would cut a long one short.
!include LogicLib.nsh

!define ZTM_PATH_BYTES 131072
!define ZTM_HKCU -2147483647
!define ZTM_NOT_FOUND 2
!define ZTM_EXPAND_SZ 2

!macro ztmEditPath ADD
  System::Store S
  StrCpy $9 "$INSTDIR\resources\bin"
  System::Call 'advapi32::RegCreateKeyExW(p ${ZTM_HKCU}, w "Environment", i 0, p 0, i 0, i 3, p 0, *p .r0, p 0) i .r1'
  ${If} $1 = 0
    ; $2 holds ";PATH;", so that every entry lies between two semicolons. $3 is where the Path itself starts.
    IntOp $1 ${ZTM_PATH_BYTES} * 2
    System::Alloc $1
    Pop $2
    IntPtrOp $3 $2 + 2
    System::Call 'kernel32::lstrcpyW(p r2, w ";")'
    System::Call 'advapi32::RegQueryValueExW(p r0, w "Path", p 0, *i .r4, p r3, *i ${ZTM_PATH_BYTES}) i .r1'
    ${If} $1 = ${ZTM_NOT_FOUND}
      StrCpy $1 0
      StrCpy $4 ${ZTM_EXPAND_SZ}
    ${EndIf}
    ${If} $1 = 0
      System::Call 'kernel32::lstrlenW(p r3) i .r5'
      ${If} $5 > 0
        System::Call 'kernel32::lstrcatW(p r2, w ";")'
      ${EndIf}
      StrCpy $8 ";$9;"
      System::Call 'shlwapi::StrStrIW(p r2, w r8) p .r6'
      StrCpy $7 ""
      !if ${ADD} = 1
        ${If} $6 P= 0
          StrCpy $7 "changed"
          StrCpy $8 "$9;"
          System::Call 'kernel32::lstrcatW(p r2, w r8)'
        ${EndIf}
      !else
        ${If} $6 P<> 0
          StrCpy $7 "changed"
          StrLen $5 ";$9"
          IntOp $5 $5 * 2
          IntPtrOp $5 $6 + $5
          System::Call 'ntdll::RtlMoveMemory(p r6, p r5, p ${ZTM_PATH_BYTES})'
        ${EndIf}
      !endif
      ${If} $7 == "changed"
        ; The last semicolon makes way for the closing zero.
        System::Call 'kernel32::lstrlenW(p r3) i .r5'
        ${If} $5 = 0
          System::Call 'advapi32::RegDeleteValueW(p r0, w "Path")'
        ${Else}
          IntOp $5 $5 * 2
          IntPtrOp $6 $2 + $5
          System::Call '*$6(&i2 0)'
          System::Call 'advapi32::RegSetValueExW(p r0, w "Path", i 0, i r4, p r3, i r5)'
        ${EndIf}
        ; Tells Explorer, so that the next terminal has it.
        SendMessage 0xFFFF 0x1A 0 "STR:Environment" /TIMEOUT=2000
      ${EndIf}
    ${EndIf}
    System::Free $2
    System::Call 'advapi32::RegCloseKey(p r0)'
  ${EndIf}
  System::Store L
!macroend

!macro customInstall
  !insertmacro ztmEditPath 1
!macroend

!macro customUnInstall
  !insertmacro ztmEditPath 0
!macroend
