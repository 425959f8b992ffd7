' @STAMP@. Changes are lost at the next "xlcalc addin install".
' VBASupport makes a reference arrive as a range, where a lone empty cell would arrive as 0.
Option VBASupport 1
Option Explicit

Private Const PYTHON = @PYTHON@
Private Const OUR_CALL = @CALL_PATTERN@
Private Const EXCEL_PREFIX = "(\[\d+\]!|_xludf\.|_xll\.|'[^']*xlcalc\.xlam'!|xlcalc\.xlam!)"
' The numbers of VarType, which are also the tags on the connection.
Private Const TYPE_EMPTY = 0, TYPE_INTEGER = 2, TYPE_LONG = 3, TYPE_NUMBER = 5
Private Const TYPE_TEXT = 8, TYPE_ERROR = 10, TYPE_BOOLEAN = 11, TYPE_LIST = 12
Private Const SEND_DOCUMENTS = 1
Private Const FORMULA_CELLS = 16
Private Const READ_WHOLE_UP_TO = 10000
Private Const RETRY_SECONDS = 10

' Only a Global outlives the macro that set it.
Global XlcalcConnection As Object
Global XlcalcPipe As Object
Global XlcalcWriter As Object
Global XlcalcReader As Object
Global XlcalcEditListener As Object
Global XlcalcEdited As Boolean
Global XlcalcFailure As String
Global XlcalcFailedAt As Double

' ---- What LibreOffice calls

' Calc shows the stored values of a file that it opens, however stale.
Sub XlcalcOpened(opening)
    Dim document As Object, prefix As Object, formulas As String, modified As Boolean
    On Error GoTo failed
    Set document = opening.Source
    If Not XlcalcIsSpreadsheet(document) Then Exit Sub
    formulas = XlcalcAllFormulas(document)
    If Not XlcalcOccurs(XlcalcPattern(OUR_CALL), formulas) Then Exit Sub
    modified = document.isModified()
    Set prefix = XlcalcPattern(EXCEL_PREFIX & "(?=" & OUR_CALL & ")")
    If XlcalcOccurs(prefix, formulas) Then XlcalcDropPrefixes document, prefix
    document.calculateAll()
    If Not document.isReadonly() Then document.setModified(modified)
failed:
End Sub

' What Python has read of the formulas is out of date after an edit.
Sub XlcalcEdit_modified(edit)
    XlcalcEdited = True
    edit.Source.removeModifyListener(XlcalcEditListener)
End Sub

Sub XlcalcEdit_disposing(closing)
End Sub

Sub XlcalcExplain()
    MsgBox XlcalcReason(ThisComponent, ThisComponent.CurrentSelection), 64, "xlcalc"
End Sub

Function XlcalcReason(document As Object, selected As Object) As String
    Dim cell As Object, wasError As Boolean, found As String, remark As String
    XlcalcReason = "Select a cell."
    If Not selected.supportsService("com.sun.star.sheet.SheetCellRange") Then Exit Function
    Set cell = selected.getCellByPosition(0, 0)
    wasError = cell.getError() <> 0
    On Error GoTo failed
    XlcalcFailedAt = 0
    If XlcalcOccurs(XlcalcPattern(OUR_CALL), cell.getFormula()) Or wasError Then
        XlcalcAsk "watch", Array()
        document.calculateAll()
        found = XlcalcAsk("reasons", Array(cell.getFormula()))
    End If
    If cell.getError() <> 0 Then
        ' Reasons come before warnings.
        If found = "" Or InStr(found, "Warning from ") = 1 Then
            remark = "No xlcalc function in this cell refuses its arguments. " & _
                "Tools > Detective > Trace Error shows where the error comes from."
        End If
    ElseIf wasError Then
        remark = "The cell has been calculated again, and its error is gone."
    ElseIf found = "" Then
        remark = "@NOTHING_TO_EXPLAIN@"
    End If
    XlcalcReason = remark & IIf(remark = "" Or found = "", "", Chr(10) & Chr(10)) & found
    Exit Function
failed:
    XlcalcReason = XlcalcFailure
End Function

Private Function XlcalcCall(name As String, given)
    Dim request(), answer, i As Long
    On Error GoTo failed
    ' Else Basic handles events as it runs, and a repaint could start a call within this one.
    EnableReschedule False
    ' Reading a range may calculate other cells of ours, so all is read before anything is sent.
    ReDim request(UBound(given) + 1)
    request(0) = name
    For i = 0 To UBound(given)
        If TypeName(given(i)) = "Range" Then
            request(i + 1) = XlcalcFromRange(given(i))
        ElseIf IsArray(given(i)) Then
            request(i + 1) = XlcalcFromMatrix(given(i))
        Else
            request(i + 1) = given(i)
        End If
    Next
    If XlcalcEdited Then XlcalcAsk "forget", Array()
    XlcalcEdited = False
    answer = XlcalcAsk("call", request)
    If IsArray(answer) Then XlcalcCall = XlcalcToMatrix(answer(0), answer(1)) Else XlcalcCall = answer
    Exit Function
failed:
    ' Calc shows an array of three dimensions as #VALUE!. CVErr would come out as text.
    Dim refusal(0, 0, 0)
    XlcalcCall = refusal
End Function
