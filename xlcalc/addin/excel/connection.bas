
' ---- From here on, xlcalc's own

Function XLPy()
    If Interpreter() = "" Then Err.Raise 53, , GetConfigFilePath() & " names no Python."
    If Not FileExists(Interpreter()) Then Err.Raise 53, , "There is no longer a Python at " & Interpreter() & "."
    XLPyLoadDLL
    If 0 <> XLPyDLLActivateAuto(XLPy, XLPyCommand, 1) Then Err.Raise 1000, Description:=XLPy
End Function

' No cmd.exe stands between, so the DLL sees at once when Python ends. -P keeps Excel's current
' folder, which may be a workbook's, off the import path.
Function XLPyCommand()
    XLPyCommand = """" & Interpreter() & """ -B -E -P -m @SERVER@ $(CLSID)"
End Function

Private Function Interpreter() As String
    Interpreter = GetConfig("INTERPRETER_WIN")
End Function

' Only the user's own settings are read. A Python is built in where VBA cannot open those.
Private Function GetConfig(configKey As String, Optional default As String = "") As Variant
    Dim configValue As String
    GetConfig = default
    If configKey = "INTERPRETER_WIN" Then GetConfig = @PYTHON@
    If GetConfigFromFile(GetConfigFilePath(), configKey, configValue) Then GetConfig = configValue
End Function
