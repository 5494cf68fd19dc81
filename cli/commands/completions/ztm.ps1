# Completions for ztm. Token names come from a file that the app keeps, so the app is never started.

Register-ArgumentCompleter -Native -CommandName ztm, ztm.exe, ztm.cmd, ztm.ps1 -ScriptBlock {
  param($typed, $line, $cursor)
  $words = @($line.CommandElements | Where-Object { $_.Extent.EndOffset -lt $cursor } | ForEach-Object { $_.Extent.Text })
  $command = if ($words.Count -gt 1) { $words[1] } else { 'ztm' }
  $option = ''
  $position = 0
  foreach ($word in @($words | Select-Object -Skip 2)) {
    if ($option) { $option = '' }
    elseif ('VALUED_FLAGS'.Split(' ') -ccontains $word) { $option = $word }
    elseif ($word -notlike '-?*' -and $position -lt 3) { $position++ }
  }
  if (-not $option -and $typed -like '-*') { $option = '-' }
  if (-not $option -or ($position -ge 2 -and $command -in (-split 'PROGRAM_COMMANDS'))) { $option = $position }
  $offer = switch -CaseSensitive ("$command $option") {
    # OFFERS
  }

  # Given nothing, PowerShell offers files.
  $candidates = @()
  if ($offer -eq '@names') {
    $folder = if ($env:OS -eq 'Windows_NT') { $env:APPDATA }
      elseif ($IsMacOS) { "$HOME/Library/Application Support" }
      elseif ($env:XDG_CONFIG_HOME) { $env:XDG_CONFIG_HOME }
      else { "$HOME/.config" }
    $folder = if ($env:ZTM_HOME) { $env:ZTM_HOME } else { "$folder/zoho-token-manager" }
    if ($env:ZTM_SIMULATOR) { $folder = "$folder/simulator" }
    $candidates = @(Get-Content -LiteralPath "$folder/NAMES_FILE" -Encoding UTF8 -ErrorAction Ignore)
  } elseif ($offer -and $offer -notlike '@*') {
    $candidates = $offer.Split(' ')
  }
  $start = "$typed".Trim("'", '"')
  foreach ($candidate in $candidates) {
    if (-not $candidate.StartsWith($start, [StringComparison]::OrdinalIgnoreCase)) { continue }
    $text = $candidate
    if ($offer -eq '@names' -and $candidate -notmatch '^[a-z][\w-]*$') {
      $text = "'" + [Management.Automation.Language.CodeGeneration]::EscapeSingleQuotedStringContent($candidate) + "'"
    }
    [Management.Automation.CompletionResult]::new($text, $candidate, 'ParameterValue', $candidate)
  }
}
