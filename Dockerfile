FROM python:3.11-slim-bookworm AS build
RUN pip install --no-cache-dir "uv>=0.8,<1"
WORKDIR /source
COPY . .
RUN UV_PROJECT_ENVIRONMENT=/opt/wsem uv sync --frozen --no-dev --no-editable --no-cache

FROM python:3.11-slim-bookworm
# libarchive opens the RAR files that some participants send.
# hadolint ignore=DL3008
RUN apt-get update \
    && apt-get install --yes --no-install-recommends libarchive13 \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --uid 10001 --home-dir /data --no-create-home wsem \
    && install --directory --owner wsem --mode 700 /data
COPY --from=build /opt/wsem /opt/wsem
ENV PATH=/opt/wsem/bin:$PATH WSEM_DATA=/data PYTHONUNBUFFERED=1
USER 10001
WORKDIR /data
EXPOSE 8000
CMD ["wsem", "serve", "--host", "0.0.0.0"]
