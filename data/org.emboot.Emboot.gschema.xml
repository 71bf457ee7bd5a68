<?xml version="1.0" encoding="UTF-8"?>
<schemalist>
  <schema id="org.emboot.Emboot" path="/org/emboot/Emboot/">
    <key name="style" type="s">
      <choices>
        <choice value="system"/>
        <choice value="light"/>
        <choice value="dark"/>
      </choices>
      <default>'system'</default>
      <summary>Whether the window is light or dark</summary>
    </key>
    <key name="text-scale" type="d">
      <range min="0" max="2"/>
      <default>0</default>
      <summary>The size of text as a multiple of the usual, or 0 for the system's</summary>
    </key>
  </schema>
</schemalist>
