"""The particulars that nameplate, certificate and technical file must agree on."""

from dataclasses import dataclass

from surveyor_app.domain.findings.state import State

PARTICULAR_KEYS = ("model", "serial_number", "rated_power_kw", "rated_speed_rpm", "tier", "eiapp_certificate")
IDENTITY_SOURCE_KEYS = ("nameplate", "certificate")


@dataclass(frozen=True)
class IdentityComparison:
    witness: str
    particular: str
    in_file: str
    read: str
    state: State

    @property
    def key(self) -> str:
        return f"{self.witness}.{self.particular}"
