"""What the surveyor may decide about a finding, and what settles one."""
