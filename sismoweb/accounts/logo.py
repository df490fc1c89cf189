"""An uploaded logo is decoded and written anew, so that only its pixels are kept."""

import io
import warnings

from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import UploadedFile
from PIL import Image, ImageOps

MAX_BYTES = 2 * 1024 * 1024
MAX_PIXELS = 16_000_000
STORED_SIZE = (900, 300)


def clean_logo(file: "UploadedFile[bytes]") -> bytes:
    if (file.size or 0) > MAX_BYTES:
        raise ValidationError("El logotipo pasa de 2 MB.")
    too_many_pixels = ValidationError("El logotipo pasa de 16 megapíxeles.")
    try:
        with warnings.catch_warnings(action="ignore"), Image.open(file, formats=("PNG", "JPEG", "WEBP")) as image:
            if image.width * image.height > MAX_PIXELS:
                raise too_many_pixels
            image.thumbnail(STORED_SIZE)
            pixels = ImageOps.exif_transpose(image).convert("RGBA")
    except Image.DecompressionBombError:
        raise too_many_pixels from None
    except (OSError, ValueError, SyntaxError):
        raise ValidationError("El logotipo debe ser una imagen PNG, JPEG o WebP.") from None
    flat = Image.new("RGB", pixels.size, "white")
    flat.paste(pixels, mask=pixels)
    flat.save(output := io.BytesIO(), "PNG", optimize=True)
    return output.getvalue()
