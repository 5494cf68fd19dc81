set -eu
reply=$(curl -sS https://accounts.zoho.com/oauth/v2/token -d grant_type=refresh_token \
  -d "client_id=$ZOHO_CLIENT_ID" -d "client_secret=$ZOHO_CLIENT_SECRET" -d "refresh_token=$ZOHO_REFRESH_TOKEN")
token=$(echo "$reply" | sed -n 's/.*"access_token":"\([^"]*\)".*/\1/p')
test -n "$token"

while read -r _; do
  curl -sS --fail -w '\n' -H "Authorization: Zoho-oauthtoken $token" https://www.zohoapis.com/crm/v8/org
done
