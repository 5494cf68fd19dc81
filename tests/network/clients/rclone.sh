set -eu
# The access token is long expired, so rclone starts with a refresh.
cat >rclone.conf <<END
[zoho]
type = zoho
region = com
root_folder_id = a1
client_id = $ZOHO_CLIENT_ID
client_secret = $ZOHO_CLIENT_SECRET
token = {"access_token":"old","token_type":"Zoho-oauthtoken","refresh_token":"$ZOHO_REFRESH_TOKEN","expiry":"2020-01-01T00:00:00Z"}
END

while read -r _; do
  rclone --config rclone.conf --retries 1 --low-level-retries 1 lsf zoho: </dev/null
done
