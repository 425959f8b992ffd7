' @STAMP@. Changes are lost at the next "xlcalc addin install".
Option Explicit
Option Private Module

Private Const READ_WHOLE_UP_TO As Long = 10000
Private Const RETRY_SECONDS As Double = 10
Private Const MAX_TEXT_IN_ARRAY As Long = 255
Private Const MAX_REASONS As Long = 5
Private Const MAX_FAILURE As Long = 600
Private Const MAX_MESSAGE As Long = 1000

Private server As Object
Private failure As String
Private failedAt As Double
Private watching As Boolean
Private reasons As String
Private warnings As String
Private reasonCount As Long

' Whatever goes wrong, the cell gets an error value: Excel takes any text as above any number.
Public Function XlcalcCall(ByVal functionName As String, ByVal given As Variant) As Variant
    Dim values() As Variant, i As Long
    On Error GoTo failed
    ReDim values(0 To UBound(given))
    For i = 0 To UBound(given)
        If IsObject(given(i)) Then
            values(i) = RangeValues(given(i))
        ElseIf Not IsMissing(given(i)) Then
            values(i) = given(i)
        End If
    Next i
    XlcalcCall = ToExcel(Answer(functionName, values))
    If watching Then NoteWarnings functionName, values
    Exit Function
failed:
    NoteReason functionName & ": " & Err.Description
    XlcalcCall = CVErr(xlErrValue)
End Function

' The ribbon's button. A message box would cut a long text short, so that takes several.
Public Sub XlcalcExplain(Optional control As Variant)
    Dim paragraph As Variant, message As String
    For Each paragraph In Split(XlcalcReason(ActiveCell), vbLf & vbLf)
        If message <> "" And Len(message & paragraph) > MAX_MESSAGE Then
            MsgBox Mid$(message, 3), vbInformation, "xlcalc"
            message = ""
        End If
        message = message & vbLf & vbLf & paragraph
    Next paragraph
    MsgBox Mid$(message, 3), vbInformation, "xlcalc"
End Sub

Public Function XlcalcReason(ByVal cell As Range) As String
    Dim wasError As Boolean
    XlcalcReason = "Select a cell."
    If cell Is Nothing Then Exit Function
    wasError = IsError(cell.Value2)
    reasons = ""
    warnings = ""
    reasonCount = 0
    failedAt = 0
    watching = True
    On Error Resume Next
    FormulaArea(cell).Calculate
    On Error GoTo 0
    watching = False
    If IsError(cell.Value2) Then
        If reasons = "" Then
            NoteAlways "No xlcalc function in this cell refuses its arguments. For #NAME?, " & _
                "try Reconnect Formulas; else use Formulas > Error Checking > Trace Error."
        End If
    ElseIf wasError Then
        reasons = ""
        NoteAlways "The cell has been calculated again, and its error is gone."
    ElseIf reasons & warnings = "" Then
        NoteAlways "@NOTHING_TO_EXPLAIN@"
    End If
    XlcalcReason = Mid$(reasons & warnings, 3)
End Function

' The cells that Excel calculates together with this one. Excel 2019 and older have no spills.
Private Function FormulaArea(ByVal cell As Object) As Object
    Set FormulaArea = cell
    If cell.HasArray Then Set FormulaArea = cell.CurrentArray
    On Error GoTo noSpills
    If cell.HasSpill Then Set FormulaArea = cell.SpillParent
noSpills:
End Function

Private Sub NoteReason(ByVal reason As String)
    If Not watching Or reasonCount >= MAX_REASONS Or InStr(reasons, reason) > 0 Then Exit Sub
    NoteAlways reason
    reasonCount = reasonCount + 1
End Sub

Private Sub NoteAlways(ByVal reason As String)
    reasons = reasons & vbLf & vbLf & reason
End Sub

' WARNING_REASON gives them as one text, in which each begins with the function's name.
Private Sub NoteWarnings(ByVal functionName As String, ByVal values As Variant)
    Dim asked() As Variant, i As Long, found As Variant, warning As String
    If Right$(functionName, 7) = "_REASON" Then Exit Sub
    ReDim asked(0 To UBound(values) + 1)
    asked(0) = functionName
    For i = 0 To UBound(values)
        asked(i + 1) = values(i)
    Next i
    found = Split(Answer("WARNING_REASON", asked), functionName & ": ")
    For i = 1 To UBound(found)
        warning = "Warning from " & functionName & ": " & Trim$(found(i))
        If InStr(warnings, warning) = 0 Then warnings = warnings & vbLf & vbLf & warning
    Next i
End Sub

' Value2 gives dates and currency as plain, unrounded numbers.
' A very large range, such as a whole column, ends where its sheet's contents do.
Private Function RangeValues(ByVal area As Range) As Variant
    Dim used As Range
    If area.Areas.Count > 1 Then Err.Raise 5, , "an argument has several areas; it must be one block"
    If area.CountLarge > READ_WHOLE_UP_TO Then
        Set used = area.Worksheet.UsedRange
        Set area = area.Resize(UsedCount(area.Rows.Count, used.Row + used.Rows.Count - area.Row), _
            UsedCount(area.Columns.Count, used.Column + used.Columns.Count - area.Column))
    End If
    RangeValues = area.Value2
End Function

' Never cut to one row or column, which would be repeated across the other arguments.
Private Function UsedCount(ByVal whole As Long, ByVal used As Long) As Long
    If used < 2 Then used = 2
    UsedCount = IIf(used < whole, used, whole)
End Function

' A Python that has died is started again, once. After a failure to start, neither this cell nor
' the others of the same recalculation wait for it again.
Private Function Answer(ByVal functionName As String, ByVal values As Variant) As Variant
    Dim result As Variant, attempt As Long
    For attempt = 1 To 2
        If Abs(CDbl(Now) - failedAt) * 86400 < RETRY_SECONDS Then Exit For
        If Answered(functionName, values, result) Then
            Answer = result
            Exit Function
        End If
    Next attempt
    Err.Raise 5, , "Python did not answer. It may have been moved, uninstalled or damaged. " & _
        "Close Excel and double-click install.cmd in xlcalc's folder, or in a terminal run: " & _
        "xlcalc addin status" & vbLf & failure
End Function

Private Function Answered(ByVal functionName As String, ByVal values As Variant, result As Variant) As Boolean
    On Error GoTo failed
    If server Is Nothing Then Set server = XLPy()
    ' The brackets pass by value, as xlwings' own wrappers do.
    result = server.CallUDF("xlcalc.udfs", (functionName), (values))
    Answered = True
    Exit Function
failed:
    ' The DLL puts the cause first, also in a traceback.
    failure = Left$(Err.Description, MAX_FAILURE)
    If server Is Nothing Then failedAt = CDbl(Now)
    Set server = Nothing
End Function

' xlwings returns one row with one dimension, and more rows with two.
Private Function ToExcel(ByVal result As Variant) As Variant
    Dim r As Long, c As Long
    If Not IsArray(result) Then
        result = CellValue(result)
    ElseIf HasColumns(result) Then
        For r = LBound(result, 1) To UBound(result, 1)
            For c = LBound(result, 2) To UBound(result, 2)
                result(r, c) = ArrayItem(result(r, c))
            Next c
        Next r
    Else
        For c = LBound(result) To UBound(result)
            result(c) = ArrayItem(result(c))
        Next c
    End If
    ToExcel = result
End Function

Private Function HasColumns(ByRef result As Variant) As Boolean
    On Error GoTo oneDimension
    HasColumns = UBound(result, 2) >= LBound(result, 2)
oneDimension:
End Function

' One longer text would turn the whole array into #VALUE!.
Private Function ArrayItem(ByVal item As Variant) As Variant
    item = CellValue(item)
    If VarType(item) = vbString Then
        If Len(item) > MAX_TEXT_IN_ARRAY Then item = Left$(item, MAX_TEXT_IN_ARRAY - 1) & ChrW(8230)
    End If
    ArrayItem = item
End Function

' An error comes from Python as text: its code, a space and its reason.
Private Function CellValue(ByVal item As Variant) As Variant
    Dim codeEnd As Long, errorNumber As Long
    CellValue = item
    If VarType(item) <> vbString Then Exit Function
    codeEnd = InStr(item & " ", " ")
    Select Case Left$(item, codeEnd - 1)
@ERROR_CASES@
    Case Else
        Exit Function
    End Select
    NoteReason Mid$(item, codeEnd + 1)
    CellValue = CVErr(errorNumber)
End Function
