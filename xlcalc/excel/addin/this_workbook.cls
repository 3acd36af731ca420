Option Explicit

Private WithEvents host As Application
Private described As Boolean

Private Sub Workbook_Open()
    #If Mac Then
        ' The functions do not run here, so the wizard is told nothing.
    #Else
        Set host = Application
        Describe
    #End If
End Sub

Private Sub host_WorkbookActivate(ByVal Wb As Workbook)
    Describe
End Sub

' Excel takes the function wizard's help only while a workbook is showing, which at start-up
' none is. So this is tried until it has worked once.
Private Sub Describe()
    If described Or ActiveWorkbook Is Nothing Then Exit Sub
    On Error Resume Next
    XlcalcDescribe
    described = (Err.Number = 0)
    ThisWorkbook.Saved = True
End Sub
