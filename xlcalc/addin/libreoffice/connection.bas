' ---- The connection to Python

' A Python that has died is started again, once.
Private Function XlcalcAsk(request As String, arguments)
    Dim answer, attempt As Integer
    For attempt = 1 To 2
        If XlcalcConnection Is Nothing Then XlcalcConnect
        If XlcalcAnswered(Array(request, arguments), answer) Then
            XlcalcAsk = answer
            Exit Function
        End If
        Set XlcalcConnection = Nothing
    Next
    XlcalcFailure = "The Python process ended while it was calculating."
    Err.Raise 5
End Function

Private Function XlcalcAnswered(request, answer) As Boolean
    Dim reply
    On Error GoTo failed
    reply = XlcalcExchange(request)
    Do While reply(0) = SEND_DOCUMENTS
        reply = XlcalcExchange(XlcalcOpenDocuments())
    Loop
    answer = reply(1)
    XlcalcAnswered = True
failed:
End Function

' After a failure to start, the other cells of the same recalculation do not try again.
Private Sub XlcalcConnect()
    Dim file As String, address As String, channel As Integer, parts
    If Abs(CDbl(Now) - XlcalcFailedAt) * 86400 < RETRY_SECONDS Then Err.Raise 5
    On Error GoTo failed
    file = CreateUnoService("com.sun.star.util.PathSubstitution").substituteVariables("$(user)/xlcalc.port", True)
    If FileExists(file) Then Kill file
    Shell ConvertToURL(PYTHON), 0, "-E -P -m @SERVER@ """ & ConvertFromURL(file) & """", True
    channel = FreeFile
    Open file For Input As #channel
    Line Input #channel, address
    Close #channel
    Kill file
    parts = Split(address, " ")
    Set XlcalcPipe = CreateUnoService("com.sun.star.io.Pipe")
    Set XlcalcWriter = CreateUnoService("com.sun.star.io.DataOutputStream")
    Set XlcalcReader = CreateUnoService("com.sun.star.io.DataInputStream")
    XlcalcWriter.setOutputStream(XlcalcPipe)
    XlcalcReader.setInputStream(XlcalcPipe)
    XlcalcWriter.writeUTF(parts(1))
    Set XlcalcConnection = CreateUnoService("com.sun.star.connection.Connector").connect( _
        "socket,host=127.0.0.1,port=" & parts(0) & ",tcpNoDelay=1")
    Exit Sub
failed:
    XlcalcFailedAt = CDbl(Now)
    XlcalcFailure = "Python could not be started with xlcalc (" & PYTHON & "). " & _
        "In a terminal, run: xlcalc addin status. If Python has been moved or uninstalled, " & _
        "install xlcalc again."
    On Error GoTo 0
    Err.Raise 5
End Sub

Private Function XlcalcExchange(message)
    Dim content()
    XlcalcWriteList message
    XlcalcPipe.readBytes(content, XlcalcPipe.available())
    XlcalcConnection.write(content)
    XlcalcReceive 4
    XlcalcReceive XlcalcReader.readLong()
    XlcalcExchange = XlcalcReadList()
End Function

Private Sub XlcalcReceive(ByVal count As Long)
    Dim content()
    If XlcalcConnection.read(content, count) <> count Then Err.Raise 5
    XlcalcPipe.writeBytes(content)
End Sub

' A call for each item would double the time.
Private Sub XlcalcWriteList(items)
    Dim item, writer As Object
    Set writer = XlcalcWriter
    writer.writeLong(UBound(items) + 1)
    For Each item In items
        Select Case VarType(item)
        Case TYPE_NUMBER, TYPE_INTEGER, TYPE_LONG
            writer.writeByte(TYPE_NUMBER)
            writer.writeDouble(item)
        Case TYPE_TEXT
            writer.writeByte(TYPE_TEXT)
            writer.writeUTF(item)
        Case TYPE_BOOLEAN
            writer.writeByte(TYPE_BOOLEAN)
            writer.writeBoolean(item)
        Case TYPE_ERROR
            writer.writeByte(TYPE_ERROR)
            writer.writeLong(CLng(item))
        Case TYPE_EMPTY
            writer.writeByte(TYPE_EMPTY)
        Case Else
            writer.writeByte(TYPE_LIST)
            XlcalcWriteList item
        End Select
    Next
End Sub

Private Function XlcalcReadList()
    Dim items(), reader As Object, i As Long
    Set reader = XlcalcReader
    ReDim items(reader.readLong() - 1)
    For i = 0 To UBound(items)
        Select Case reader.readByte()
        Case TYPE_NUMBER
            items(i) = reader.readDouble()
        Case TYPE_TEXT
            items(i) = reader.readUTF()
        Case TYPE_LIST
            items(i) = XlcalcReadList()
        End Select
    Next
    XlcalcReadList = items
End Function
