export default { app: undefined };
