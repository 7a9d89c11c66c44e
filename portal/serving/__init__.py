"""The processes of an installation: site, workers, scheduler, and the embedded set-up that runs them all."""
