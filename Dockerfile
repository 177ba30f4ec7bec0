FROM node:22-bookworm-slim AS build
WORKDIR /src
COPY package.json package-lock.json ./
RUN npm ci --ignore-scripts
COPY . .
RUN mkdir /out && npm pack --pack-destination /out

FROM node:22-bookworm-slim
WORKDIR /app
RUN --mount=from=build,source=/out,target=/out \
    npm install --ignore-scripts --no-save /out/loginscope-*.tgz \
    && npm cache clean --force \
    && install -d -m 700 -o node -g node /data
ENV PATH=/app/node_modules/.bin:$PATH LOGINSCOPE_DATA_DIR=/data
USER node
VOLUME /data
EXPOSE 3000
HEALTHCHECK --start-period=60s \
    CMD ["node", "-e", "fetch('http://127.0.0.1:3000/api/health').then(({ ok }) => process.exit(ok ? 0 : 1))"]
ENTRYPOINT ["loginscope"]
CMD ["serve", "--host", "0.0.0.0"]
