"""Writes a workbook as people keep one: a title, a code shown with zeros, dates, and sheets that are plain or empty."""
import datetime
import sys

import openpyxl

book = openpyxl.Workbook()
schools = book.active
schools.title = "Escoles"
schools.append(["Escoles de l'Alt Empordà"])
schools.merge_cells("A1:F1")
schools.append([])
schools.append(["Codi", "Nom", "Latitud", "Longitud", "Alta", "Revisió"])
schools.append([8001, "Àger", 42.5, 2.875, datetime.date(2012, 7, 22), datetime.datetime(2012, 7, 22, 12, 54)])
schools.append([17086, "Pau", "42,25", 3, datetime.date(2020, 1, 2), datetime.datetime(2012, 7, 23)])
schools["A4"].number_format = "00000"
book.create_sheet("Buit")
totals = book.create_sheet("Totals")
totals.append(["comarca", "habitants"])
totals.append(["Alt Empordà", 141517])
book.save(sys.argv[1])
