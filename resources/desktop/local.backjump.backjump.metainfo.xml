<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>local.backjump.backjump</id>
  <!-- Of this file alone. AppStream takes no file without one. -->
  <metadata_license>CC0-1.0</metadata_license>
  <name>Backjump</name>
  <summary>Step through instruction sequences, forwards and backwards</summary>
  <description>
    <p>
      Backjump is a visual debugger for program algebra's instruction sequences over Boolean registers. It shows
      the instructions, the registers and the loops of a program while it runs, and can go back to any step.
    </p>
    <p>
      It comes with the long multipliers of Bergstra and Middelburg, guided lessons, and a command line that
      checks and compares programs.
    </p>
  </description>
  <launchable type="desktop-id">backjump.desktop</launchable>
  <provides>
    <binary>backjump</binary>
    <binary>backjump-cli</binary>
    <mediatype>text/x-pga</mediatype>
    <mediatype>application/x-backjump-workspace</mediatype>
    <mediatype>application/x-backjump-lesson</mediatype>
    <mediatype>application/x-backjump-answers</mediatype>
  </provides>
  <content_rating type="oars-1.1"/>
</component>
