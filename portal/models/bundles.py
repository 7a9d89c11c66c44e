"""A release's bundle.zip."""

from django.db import models

from portal.models.releases import Release


class ReleaseBundle(models.Model):
    """Kept, since it is costly to make, and since a later version's readers may read a log differently."""

    release = models.OneToOneField(Release, models.CASCADE, related_name="bundle")
    sha256 = models.CharField(max_length=64)
    # Large: defer it.
    data = models.BinaryField()

    def __str__(self) -> str:
        return str(self.release_id)
