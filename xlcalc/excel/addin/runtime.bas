Attribute VB_Name = "XlcalcRuntime"
Option Explicit
Option Private Module

' Python marks a result that failed with this, and follows it with the reason.
Private Const FAILED As String = "#VALUE! "
Private Const MOST_REASONS As Long = 3

Private reasons As String
Private reasonCount As Long

Public Function XlcalcCall(ByVal functionName As String, ByVal arguments As Variant) As Variant
    #If Mac Then
        XlcalcCall = Refused("Excel for Mac cannot run xlcalc functions. Use Run design.")
    #Else
        On Error GoTo unreachable
        RefuseUnions arguments
        XlcalcCall = WithErrors(XLPy.CallUDF("xlcalc.excel.udfs", functionName, arguments))
        Exit Function
unreachable:
        XlcalcCall = Refused(Err.Description)
    #End If
End Function

' Python would see only the first area of (A1:A3,C1:C3).
Private Sub RefuseUnions(ByVal arguments As Variant)
    Dim i As Long
    For i = LBound(arguments) To UBound(arguments)
        If TypeName(arguments(i)) = "Range" Then
            If arguments(i).Areas.Count > 1 Then
                Err.Raise 1000, , "argument " & (i + 1) & " has several areas; give one range"
            End If
        End If
    Next i
End Sub

Private Function Refused(ByVal reason As String) As Variant
    reasonCount = reasonCount + 1
    If reasonCount = 1 Then
        reasons = reason
    ElseIf reasonCount <= MOST_REASONS Then
        reasons = reasons & " | " & reason
    End If
    Refused = CVErr(xlErrValue)
End Function

Private Function Checked(ByVal item As Variant) As Variant
    Checked = item
    If VarType(item) = vbString Then
        If Left$(item, Len(FAILED)) = FAILED Then Checked = Refused(Mid$(item, Len(FAILED) + 1))
    End If
End Function

Private Function HasColumns(ByVal items As Variant) As Boolean
    On Error Resume Next
    HasColumns = UBound(items, 2) >= LBound(items, 2)
End Function

Private Function WithErrors(ByVal result As Variant) As Variant
    Dim r As Long, c As Long
    If Not IsArray(result) Then
        result = Checked(result)
    ElseIf HasColumns(result) Then
        For r = LBound(result, 1) To UBound(result, 1)
            For c = LBound(result, 2) To UBound(result, 2)
                result(r, c) = Checked(result(r, c))
            Next c
        Next r
    Else
        For c = LBound(result) To UBound(result)
            result(c) = Checked(result(c))
        Next c
    End If
    WithErrors = result
End Function

' The formula is worked out again, so the reason is never a stale one or another cell's.
Public Function XlcalcWhy(ByVal target As Variant) As Variant
    Dim cell As Object
    If TypeName(target) <> "Range" Then
        XlcalcWhy = "Give the cell that holds the formula, such as XC_WHY(B2)."
        Exit Function
    End If
    Set cell = target.Cells(1, 1)
    XlcalcWhy = ""
    If Not IsError(cell.Value) And InStr(1, cell.Formula, "IFERROR", vbTextCompare) = 0 Then
        Exit Function
    End If

    On Error Resume Next
    Set cell = cell.SpillParent
    If cell Is Nothing Then Set cell = target.Cells(1, 1)
    reasons = ""
    reasonCount = 0
    cell.Worksheet.Evaluate cell.Formula
    On Error GoTo 0

    If reasonCount > MOST_REASONS Then
        XlcalcWhy = reasons & " | and " & (reasonCount - MOST_REASONS) & " more"
    ElseIf reasonCount > 0 Then
        XlcalcWhy = reasons
    ElseIf Not IsError(target.Cells(1, 1).Value) Then
        XlcalcWhy = ""
    ElseIf Len(cell.Formula) > 255 Then
        XlcalcWhy = "The formula is too long to look into. Put the XC_ function in its own cell."
    Else
        XlcalcWhy = "No xlcalc function in this cell refused its arguments. " & _
            "Check that none is left out, or press Repair links."
    End If
End Function

Public Sub XlcalcRun(ByVal commandName As String)
    If ActiveWorkbook Is Nothing Then
        If IsProtectedView() Then
            MsgBox "Press Enable Editing first.", vbInformation, "xlcalc"
            Exit Sub
        End If
        Workbooks.Add
    End If
    If Not IsPlainName(ActiveWorkbook.Name) Then
        MsgBox "Save the workbook under a name without any of "" $ ` \ | % =", _
            vbExclamation, "xlcalc"
        Exit Sub
    End If
    RunPython "import xlcalc.excel.macros as m; m.press('" & commandName & "')"
End Sub

Private Function IsProtectedView() As Boolean
    Dim host As Object
    Set host = Application
    On Error Resume Next
    IsProtectedView = host.ProtectedViewWindows.Count > 0
End Function

' xlwings puts the workbook's name on a command line, where these would not stay text.
Private Function IsPlainName(ByVal bookName As String) As Boolean
    IsPlainName = Not (bookName Like "*[""$`\|%=]*")
End Function

Public Sub XlcalcRepairLinks()
    Dim sheet As Object
    Dim mended As Long
    If ActiveWorkbook Is Nothing Then Exit Sub
    For Each sheet In ActiveWorkbook.Worksheets
        mended = mended + RepairSheet(sheet)
    Next sheet
    MsgBox "Formulas repaired: " & mended, vbInformation, "xlcalc"
End Sub

Private Function RepairSheet(ByVal sheet As Object) As Long
    Dim formulas As Object, cell As Object
    Dim bare As String
    On Error Resume Next
    Set formulas = sheet.Cells.SpecialCells(xlCellTypeFormulas)
    On Error GoTo 0
    If formulas Is Nothing Then Exit Function
    For Each cell In formulas
        If InStr(1, cell.Formula, "XC_", vbTextCompare) > 0 Then
            bare = XlcalcBare(cell.Formula)
            If bare <> cell.Formula Or IsUnknownName(cell.Value) Then
                If Reenter(cell) Then RepairSheet = RepairSheet + 1
            End If
        End If
    Next cell
End Function

Private Function IsUnknownName(ByVal item As Variant) As Boolean
    If IsError(item) Then IsUnknownName = (CStr(item) = CStr(CVErr(xlErrName)))
End Function

Private Function Reenter(ByVal cell As Object) As Boolean
    On Error Resume Next
    If cell.HasArray Then
        cell.CurrentArray.FormulaArray = XlcalcBare(cell.FormulaArray)
    Else
        ' Formula2 keeps a spill. Excel 2019 and earlier have neither.
        cell.Formula2 = XlcalcBare(cell.Formula2)
        If Err.Number <> 0 Then
            Err.Clear
            cell.Formula = XlcalcBare(cell.Formula)
        End If
    End If
    Reenter = (Err.Number = 0)
End Function

' A formula without the path of another machine's add-in, or LibreOffice's prefix.
Public Function XlcalcBare(ByVal formula As String) As String
    Dim pieces As Variant
    Dim i As Long
    pieces = Split(formula, """")
    For i = LBound(pieces) To UBound(pieces) Step 2
        pieces(i) = WithoutPaths(Replace(pieces(i), "org.xlcalc.Functions.", "", , , vbTextCompare))
    Next i
    XlcalcBare = Join(pieces, """")
End Function

Private Function WithoutPaths(ByVal code As String) As String
    Const LINK As String = "xlcalc.xlam'!"
    Dim finish As Long, start As Long
    finish = InStr(1, code, LINK, vbTextCompare)
    Do While finish > 0
        start = InStrRev(code, "'", finish)
        ' An apostrophe within the path is written twice.
        Do While start > 2
            If Mid$(code, start - 1, 1) <> "'" Then Exit Do
            start = InStrRev(code, "'", start - 2)
        Loop
        If start = 0 Then Exit Do
        code = Left$(code, start - 1) & Mid$(code, finish + Len(LINK))
        finish = InStr(1, code, LINK, vbTextCompare)
    Loop
    WithoutPaths = Replace(code, "xlcalc.xlam!", "", , , vbTextCompare)
End Function
