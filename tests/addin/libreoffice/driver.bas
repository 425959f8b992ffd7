' What a user does in LibreOffice, for the tests' scripts.
Dim book, notes

Sub Main()
    notes = CreateUnoService("com.sun.star.io.TextOutputStream")
    notes.setOutputStream(CreateUnoService("com.sun.star.ucb.SimpleFileAccess").openFileWrite(@NOTES@))
    On Error GoTo failed
@SCRIPT@
    Note "finished"
    GoTo done
failed:
    Note "line " & Erl & ": " & Error$
done:
    notes.closeOutput()
    StarDesktop.terminate()
End Sub

Sub Note(what)
    notes.writeString(what & Chr(30))
End Sub

Function Named(name, value)
    Dim pair As New com.sun.star.beans.PropertyValue
    pair.Name = name
    pair.Value = value
    Named = pair
End Function

Sub OpenBook(url)
    book = StarDesktop.loadComponentFromURL(url, "_blank", 0, Array(Named("Hidden", True)))
End Sub

Sub SaveBook(url)
    book.storeToURL(url, Array(Named("FilterName", "Calc MS Excel 2007 XML")))
End Sub

Sub CloseBook()
    book.close(True)
End Sub

Function Cell(address)
    If book.NamedRanges.hasByName(address) Then
        Cell = book.NamedRanges.getByName(address).getReferredCells().getCellByPosition(0, 0)
    Else
        Cell = book.Sheets(0).getCellRangeByName(address)
    End If
End Function

Sub Enter(address, content)
    Cell(address).setFormula(content)
End Sub

Sub TypeIn(address, content)
    Cell(address).FormulaLocal = content
End Sub

Sub Show(address)
    Note Cell(address).getString()
End Sub

Sub Explain(address)
    Note XlcalcReason(book, Cell(address))
End Sub
