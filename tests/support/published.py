"""Small simulated files in the layouts that agencies publish."""

import io
import json
import zipfile

import numpy as np
import pyogrio.raw
import shapely

EMFAC_TITLE = """\
Source: EMFAC2021 (v1.0.2) Emission Rates
Region Type: County
Region: Fresno
Calendar Year: 2024
Season: Annual
Vehicle Classification: EMFAC2007 Categories
"Units:  miles/day for CVMT and EVMT, g/mile for RUNEX, PMBW and PMTW, mph for Speed"

"""
EMFAC_ROWS = """\
Region,Calendar Year,Vehicle Category,Model Year,Speed,Fuel,Total VMT,NOx_RUNEX,NOx_STREX,PM2.5_RUNEX,PM2.5_PMBW
Fresno,2024,LDA,Aggregate,30,Gasoline,300,0.04,9,0.001,0.002
Fresno,2024,LDA,Aggregate,30,Electricity,100,0,0,0,0.001
Fresno,2024,LDA,Aggregate,60,Gasoline,500,0.03,9,0.002,0.001
Fresno,2024,HHDT,Aggregate,30,Diesel,10,2.5,9,0.01,0.04
Fresno,2024,HHDT,Aggregate,60,Diesel,90,1.5,9,0.03,0.02
Fresno,2024,UBUS,Aggregate,60,Diesel,0,0,0,0,0
"""


def isd(time, wind="2705N00415", kind="FM-15", groups="GF107991999999999999999999", ceiling="018295", remarks=""):
    """A line for a station in Minneapolis. `time` is YYYYMMDDHHMM, and `wind` the ten characters from position 61."""
    rest = "ADD" + groups + (f"REMMET{len(remarks):03}{remarks}" if remarks else "")
    fixed = f"72658014922{time}7+44883-093229{kind}+0265KMSP V020{wind}{ceiling}MN0160935N5+01175+00785102685"
    return f"{len(rest):04}{fixed}{rest}\n"


def isd_lite(hours=range(1, 4), sky=0):
    return "".join(f"2017 07 15 {hour:02}   250   100 10100   230    21 {sky:5} -9999 -9999\n" for hour in hours)


def global_hourly():
    header = '"STATION","DATE","LATITUDE","LONGITUDE","NAME","REPORT_TYPE","WND","CIG","TMP","GA1"\n'
    row = '"07156099999","2003-01-01T0{}:00:00","48.8","2.3","A, FR","FM-12","190,1,N,0021,1","99999,9,9,N","+0056,1",'
    return header + "".join(row.format(hour) + '"08,1,+00450,1,06,1"\n' for hour in (1, 2, 3))


def lcd(station, speed, temperature, sky):
    header = "STATION,DATE,REPORT_TYPE,HourlyDryBulbTemperature,HourlySkyConditions,HourlyWindDirection,HourlyWindSpeed"
    return (
        f"{header},REM\n"
        f"{station},2023-07-15T11:53:00,FM-15,{temperature},{sky},200,{speed},METAR KXYZ 151653Z\n"
        f"{station},2023-07-15T12:53:00,FM-15,{temperature}s,{sky},200,{speed}s,METAR KXYZ 151753Z\n"
        f"{station},2023-07-15T23:59:00,SOD  ,,,,,\n"
    )


def mesonet(times, metars=None):
    metars = metars or ["M"] * len(times)
    pairs = enumerate(zip(times, metars, strict=True), 1)
    rows = (f"MSP,{time},50.00,180.00,{knots}.00,VV ,200.00,{metar}\n" for knots, (time, metar) in pairs)
    return "station,valid,tmpf,drct,sknt,skyc1,skyl1,metar\n" + "".join(rows)


def ghcnh(station="STATION", layers="sky_cover_summation"):
    header = [station, "Year", "Month", "Day", "Hour", "Minute", "Latitude", "Longitude", "temperature"]
    header += ["wind_direction", "wind_speed", "wind_speed_Measurement_Code", "wind_speed_Quality_Code"]
    header += ["wind_speed_Report_Type", f"{layers}_1", f"{layers}_baseht_1"]
    rows = [
        "12|53|44.9|-93.2|21.5|240|4.6|N-Normal|5|FM15|OVC:08|610",
        "12|58|44.9|-93.2|21.5|250|9.9|N-Normal|5|FM16|CLR:00|",
        "13|53|44.9|-93.2|21.5|999|1.5|V-Variable|5|FM15|FEW:02|900",
        "14|53|44.9|-93.2|21.5|0|0|C-Calm||FM15||",
        "15|53|44.9|-93.2|21.5|240|44|N-Normal|o|FM15||",
        "16|53|44.9|-93.2|21.5|240|44|N-Normal|3|FM15||",
    ]
    return "|".join(header) + "\n" + "".join(f"USW00014922|2025|09|15|{row}\n" for row in rows)


def aermet():
    header = "   44.883N   93.229W   UA_ID:    94983  SF_ID:    14922  OS_ID:              VERSION: 18081\n"
    row = "17  7 15 196 {:2}  50.0  0.3 1.0 0.005 {} 400. {}  0.1000 1.1 0.20 {} 10.0 300.0 2.0\n"
    hours = [(12, "900.", "-20.0", "3.10 180.0"), (13, "-999.", "-99999.0", "999.00 999.0")]
    return header + "".join(row.format(*hour) for hour in hours) + header + row.format(24, "900.", "50.0", "2.00 999.0")


def isc():
    return (
        " 14922     05  14922     05\n"
        "05123123 317.3000   2.5928 284.6 7  500.0  300.0\n"
        "05123124  90.0000    .0000 284.3 5  500.0  300.0\n"
        " 14922     06  14922     06\n"
        "06 1 1 1  66.9000  12.8611 283.0 4 1500.0 1300.0\n"
    )


def epw(hours, offset=-6):
    """`hours` has each row's year, month, day, hour, direction and speed."""
    header = [f"LOCATION,Town,MN,USA,TMY3,726580,44.88,-93.23,{offset},254", "DESIGN CONDITIONS,0"]
    header += ["TYPICAL/EXTREME PERIODS,0", "GROUND TEMPERATURES,0", "HOLIDAYS/DAYLIGHT SAVINGS,No,0,0,0"]
    header += ["COMMENTS 1,", "COMMENTS 2,", "DATA PERIODS,1,1,Data,Sunday, 1/ 1,12/31"]
    row = "{},{},{},{},60,?,5.5,1,80,99000" + ",0" * 10 + ",{},{},10,10,16,77777,9,999999999,1,0.1,0,88,0,0,0"
    return "\n".join([*header, *(row.format(*hour) for hour in hours)]) + "\n"


def tmy3(hours):
    header = "Date (MM/DD/YYYY),Time (HH:MM),TotCld (tenths),Dry-bulb (C),Wdir (degrees),Wspd (m/s),CeilHgt (m)"
    rows = ("{1:02}/{2:02}/{0},{3:02}:00,10,5.5,{4},{5},77777".format(*hour) for hour in hours)
    return "\n".join(['726580,"TOWN, INT",MN,-6.0,44.88,-93.23,254', header, *rows]) + "\n"


def moves(rows):
    """`rows` has each row's hour, pollutant, process, source type, fuel, road type, speed bin and rate."""
    header = "MOVESRunID,hourID,pollutantID,processID,sourceTypeID,fuelTypeID,roadTypeID,avgSpeedBinID,ratePerDistance"
    return "\n".join([header, *(",".join(map(str, [1, *row])) for row in rows)]) + "\n"


def geojson(geometries, **members):
    features = [{"type": "Feature", "properties": {"aadt": 1000}, "geometry": each} for each in geometries]
    return json.dumps({"type": "FeatureCollection", "features": features} | members)


def gis_file(path, lines, crs, layer=None):
    """Lines with an AADT each, in the format that the path's ending names."""
    shapes, traffic = shapely.to_wkb([shapely.LineString(line) for line in lines]), 1000.0 + np.arange(len(lines))
    pyogrio.raw.write(path, shapes, [traffic], ["aadt"], geometry_type="LineString", crs=crs, layer=layer)
    return path


def zipped(paths, folder=""):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for path in sorted(paths):
            archive.writestr(zipfile.ZipInfo(folder + path.name), path.read_bytes())
    return content.getvalue()
