<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-emboot">
    <comment>Emboot document</comment>
    <comment xml:lang="de">Emboot-Dokument</comment>
    <comment xml:lang="sv">Emboot-dokument</comment>
    <sub-class-of type="application/json"/>
    <icon name="org.emboot.Emboot"/>
    <glob pattern="*.emboot"/>
    <magic>
      <match type="string" offset="0" value="{">
        <match type="string" offset="1:8" value="&quot;emboot&quot;"/>
      </match>
    </magic>
  </mime-type>
</mime-info>
