"""The particulars that nameplate, certificate and technical file must agree on."""

from dataclasses import dataclass

from surveyor_app.domain.language import tr
from surveyor_app.domain.state import State

PARTICULARS = {
    "model": tr("Model"),
    "serial_number": tr("Serial number"),
    "rated_power_kw": tr("Rated power, kW"),
    "rated_speed_rpm": tr("Rated speed, rpm"),
    "tier": tr("Tier"),
    "eiapp_certificate": tr("Certificate number"),
}
WITNESSES = {"nameplate": tr("Nameplate"), "certificate": tr("EIAPP certificate")}


@dataclass(frozen=True)
class Compared:
    witness: str
    particular: str
    in_file: str
    read: str
    state: State

    @property
    def key(self) -> str:
        return f"{self.witness}.{self.particular}"
