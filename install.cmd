@echo off
rem Double-click this to install xlcalc for this user, or to upgrade or repair it.
rem It needs no administrator. "install.cmd FOLDER" installs in FOLDER, not in the usual place.
setlocal DisableDelayedExpansion
title Installing xlcalc
set "XLCALC_HOME=%USERPROFILE%\xlcalc-python"
if not "%~1"=="" set "XLCALC_HOME=%~f1"
set "OURS=%XLCALC_HOME%\Scripts\python.exe"
set "FOUND="
set "STATUS=2"
set "PIP_DISABLE_PIP_VERSION_CHECK=1"
rem Unlike cd, pushd also reaches a folder on the network.
pushd "%~dp0"
if not exist xlcalc\__init__.py goto not_unpacked

rem The libraries need 64 bits, and Windows hides from Excel what the Store's Python writes.
set "SUITS=import sys, sysconfig; sys.exit(not (sys.version_info >= (3, 11) and sysconfig.get_platform() == 'win-amd64' and 'windowsapps' not in sys.base_prefix.lower()))"

"%OURS%" -I -c "%SUITS%" <nul >nul 2>&1
if "%ERRORLEVEL%"=="0" goto install

echo Looking for Python...
for %%P in (py.exe python.exe python3.exe) do (set "TRIED=%%P" & call :try)
for %%D in ("%LOCALAPPDATA%\Programs\Python" "%ProgramFiles%" "%SystemDrive%") do (
    for /l %%V in (11,1,24) do (set "TRIED=%%~D\Python3%%V\python.exe" & call :try)
)
if not defined FOUND goto no_python

echo Making xlcalc's own Python environment in "%XLCALC_HOME%"...
rem Only an environment whose Python is gone or unsuitable is emptied, never another folder.
set "ANEW="
if exist "%XLCALC_HOME%\pyvenv.cfg" set "ANEW=--clear"
"%FOUND%" -I -m venv %ANEW% "%XLCALC_HOME%"
if not "%ERRORLEVEL%"=="0" goto failed

:install
rem An open Excel holds its add-in, and its Python holds the libraries that pip would replace.
"%OURS%" -I -c "import os, sys; os.path.exists(sys.argv[1]) and open(sys.argv[1], 'r+b')" "%APPDATA%\Microsoft\Excel\XLSTART\xlcalc.xlam" >nul 2>&1
if not "%ERRORLEVEL%"=="0" goto excel_is_open

echo Downloading and installing. The first time, this takes a few minutes...
"%OURS%" -I -m pip install --quiet .
if not "%ERRORLEVEL%"=="0" goto no_download
"%OURS%" -I -c "import xlcalc.udfs, xlcalc.workbook.session" >nul 2>&1
if "%ERRORLEVEL%"=="0" goto add_in
echo A library is damaged. Installing them all again...
"%OURS%" -I -m pip install --quiet --force-reinstall .
if not "%ERRORLEVEL%"=="0" goto no_download

:add_in
"%OURS%" -I -m xlcalc --version
"%OURS%" -I -m xlcalc addin install
if not "%ERRORLEVEL%"=="0" goto no_add_in
"%OURS%" -I -m xlcalc addin selftest
if not "%ERRORLEVEL%"=="0" goto unproven
echo.
echo DONE. xlcalc is installed, and the self-test passed.
echo To begin, open an example in the folder "workbooks", or copy a form from "templates".
set "STATUS=0"
goto end

:try
if defined FOUND goto :eof
"%TRIED%" -I -c "%SUITS%" <nul >nul 2>&1
if "%ERRORLEVEL%"=="0" set "FOUND=%TRIED%"
goto :eof

:not_unpacked
echo NOT INSTALLED. The rest of xlcalc is not beside this script.
echo Right-click the ZIP file, choose Extract All, and double-click install.cmd in the new folder.
goto end

:no_python
echo.
echo NOT INSTALLED. xlcalc needs Python 3.11 or newer, for 64 bits, and not the Microsoft Store's.
echo Get the "Windows installer (64-bit)" from https://www.python.org/downloads/windows/
echo It is free, and needs no administrator. Run it, then double-click install.cmd again.
goto end

:excel_is_open
echo.
echo NOT INSTALLED. Excel is using the add-in. Close Excel, and double-click install.cmd again.
goto end

:no_download
echo.
echo NOT INSTALLED. The libraries could not be downloaded or installed; the reason is above.
echo Check the internet connection, close Excel and LibreOffice, and double-click install.cmd again.
goto end

:failed
echo.
echo NOT INSTALLED. The reason is above. Close Excel and LibreOffice, and try again.
goto end

:no_add_in
echo.
echo NOT FINISHED. The xlcalc command is installed, but the add-in is not; the reason is above.
echo When that is mended, double-click install.cmd again.
set "STATUS=1"
goto end

:unproven
echo.
echo NOT PROVEN. The add-in is installed, but the self-test did not pass; the reason is above.
echo Do not rely on its results until it does.
set "STATUS=1"

:end
popd
echo.
pause
exit /b %STATUS%
