FROM node:22-bookworm-slim AS build
WORKDIR /app
COPY package.json package-lock.json .npmrc ./
RUN npm ci --ignore-scripts
COPY . .
RUN node server/cli/prepare.js --installed && npm ci --omit=dev --ignore-scripts

FROM node:22-bookworm-slim
ENV NODE_ENV=production HOST=0.0.0.0 PORT=3000
WORKDIR /app
COPY --from=build /app/package.json ./
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/dist dist
COPY --from=build /app/server/cli/payr.js server/cli/payr.js
RUN ln -s /app/server/cli/payr.js /usr/local/bin/payr
USER node
EXPOSE 3000
ENTRYPOINT ["payr"]
CMD ["serve"]
