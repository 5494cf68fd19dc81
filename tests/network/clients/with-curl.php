<?php
function send(string $url, array $options): string
{
    $request = curl_init($url);
    curl_setopt_array($request, $options + [CURLOPT_RETURNTRANSFER => true, CURLOPT_FAILONERROR => true]);
    return curl_exec($request) ?: throw new Exception(curl_error($request));
}

// An array of fields goes as a multipart form.
$reply = send('https://accounts.zoho.com/oauth/v2/token', [CURLOPT_POSTFIELDS => [
    'grant_type' => 'refresh_token',
    'client_id' => getenv('ZOHO_CLIENT_ID'),
    'client_secret' => getenv('ZOHO_CLIENT_SECRET'),
    'refresh_token' => getenv('ZOHO_REFRESH_TOKEN'),
]]);
$token = json_decode($reply)->access_token ?? throw new Exception($reply);

while (fgets(STDIN) !== false) {
    echo send('https://www.zohoapis.com/crm/v8/org', [CURLOPT_HTTPHEADER => ["Authorization: Zoho-oauthtoken $token"]]), "\n";
}
