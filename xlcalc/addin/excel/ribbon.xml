<customUI xmlns="http://schemas.microsoft.com/office/2009/07/customui">
  <ribbon>
    <tabs>
      <tab id="xlcalcTab" label="xlcalc">
        <group id="xlcalcGroup" label="xlcalc">
          <button id="xlcalcExplain" label="Explain This Cell" size="large"
                  imageMso="ErrorChecking" onAction="XlcalcExplain"
                  supertip="Says why the selected cell shows an error, or warns of what its formula may have misread." />
          <button id="xlcalcReconnect" label="Reconnect Formulas" size="large"
                  imageMso="Refresh" onAction="XlcalcReconnectActive"
                  supertip="Binds this workbook's xlcalc formulas to the add-in on this PC." />
        </group>
      </tab>
    </tabs>
  </ribbon>
</customUI>
