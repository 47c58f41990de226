"""The live workbook: a calculation whose every line is a spreadsheet formula.

``lines`` turns traced and linked values into lines, ``cells`` spells their formulas, and ``sheets``
sets out the inputs and the calculation of any result. ``member`` adds the summary of checks.
The workbooks of a ``rating`` and of the ``checklist`` hold plain values.
"""
