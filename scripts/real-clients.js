// @ts-check
// What tests/network/real-clients.spec.js runs. It is installed beforehand, since the tests have only loopback.
import { NODE_24 } from './npm-tools.js';

export const CLIENT_SYSTEM_PACKAGES = ['curl', 'python3-requests', 'php-cli', 'php-curl', 'rclone'];

export const CLIENT_NPM_PACKAGES = [
  NODE_24,
  'axios@1.22.0',
  'old-axios@npm:axios@1.7.8',
  '@zohocrm/nodejs-sdk-8.0@2.0.0',
  '@panoptic-it-solutions/zoho-projects-client@0.4.22',
];
