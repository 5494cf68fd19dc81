export const HELP = `ztm: Zoho access tokens from Token Manager for Zoho

Usage:
  ztm list [--json]                    List the saved tokens
  ztm token NAME                       Print a working access token
      --format FORMAT                  token, header, bearer, curl, env or json
      --min-valid SECONDS              Refresh first if less time is left
      --refresh                        Refresh now (Zoho allows 10 in 10 minutes)
  ztm exec NAME [--] COMMAND...        Run a command with ZOHO_ACCESS_TOKEN,
                                       ZOHO_API_URL, ZOHO_ORG_ID and others set
  ztm api NAME METHOD PATH|URL         Make one API call, and print the reply
  ztm lend NAME [--] COMMAND...        Run a command with stand-ins for the token
  ztm lend NAME --for 30m|8h|90d       Print stand-ins that work for that long
  ztm loans [--json]                   List the loans
  ztm loans end ID                     End one
  ztm revoke NAME --yes                Revoke a token at Zoho and forget it
  ztm import FILE|FOLDER|-             Import the credentials in a settings file,
                                       script, export, reply or project folder
      --region CODE  --name NAME       Give what the file does not say
      --dry-run  --json                Only show what was found; print JSON
  ztm can NAME METHOD URL              Say whether a token's scopes allow a call
  ztm can --scopes LIST METHOD URL     The same for a list of scopes
  ztm scopes check LIST [--json]       Find the entries that Zoho would refuse
  ztm scopes minimize LIST             Print the shortest equal list
  ztm scopes for METHOD URL            Print the least scopes for a call
  ztm activity [NAME] [--json]         Show who took or was refused what
  ztm lock                             Hand out nothing until the window unlocks
  ztm socket [--demo]                  Print the path of the app's socket
  ztm --version

Examples:
  curl -H "$(ztm token crm --format header)" https://www.zohoapis.com/crm/v8/org
  ztm exec crm python3 sync.py
  ztm import self_client.json --region eu --name crm
  ztm can crm GET /crm/v8/Leads/search
  ztm scopes check ZohoCRM.modules.lead.READ,ZohoCRM.org.READ

Commands that use saved tokens need command-line access turned on in the app's
Settings, and start the app if it is not running. ZTM_HOME picks another profile.

Exit codes: 0 done or allowed, 1 failed or denied, 2 wrong call, 3 unknown.
`;
