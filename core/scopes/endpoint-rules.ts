// Which scopes each CRM call needs. The first rule that matches counts, and a call that matches none is unknown.
//
// Methods: R is GET, C is POST, U is PUT or PATCH, D is DELETE.
// Paths, after /crm/vN/: @ is a module, # an id, * a name, [x] optional and (x|y) either.
// Needs: @ is the module's scope name. A scope without an operation takes the method's. Each starts with "ZohoCRM."
// unless it names another service.
export type Rule = [methods: string, path: string, needs: string];

const MAIL_MERGE = 'settings.mailmerge ZohoWriter.documentEditor.ALL ZohoWriter.merge.ALL';

/** Settings pages whose scope has the same name. */
const namesakes = (methods: string, names: string, rest = '[/#]') =>
  names.split(' ').map((name): Rule => [methods, `settings/${name}${rest}`, `settings.${name}`]);

const under = (prefix: string, rules: Rule[]) =>
  rules.map(([methods, path, needs]): Rule => [methods, prefix + path, needs]);

const SETTINGS: Rule[] = [
  ...namesakes('RCUD', 'fields roles variables tags territories record_locking_configurations'),
  ...namesakes('RCUD', 'duplicate_check_preference', ''),
  ...namesakes('RCU', 'pipeline'),
  ...namesakes('RCU', 'modules', '[/*]'),
  ...namesakes('RUD', 'layouts profiles'),
  ...namesakes('RU', 'variable_groups'),
  ...namesakes('RU', 'data_sharing fiscal_year', ''),
  ...namesakes('RD', 'recycle_bin'),
  ...namesakes('R', 'custom_views related_lists wizards'),
  ...under('settings/', [
    ['RU', 'appointment_preferences', 'org'],
    ['RU', '(call|service)_preferences', 'settings.modules'],
    ['RC', 'audit_log_export[/#]', 'settings.audit_logs'],
    ['U', 'business_hours/shift_hours/#', 'settings.business_hours.CREATE'],
    ['RCU', 'business_hours', 'settings.business_hours'],
    ['RCUD', '(business_hours/shift_hours|holidays)[/#]', 'settings.business_hours'],
    ['U', 'custom_views[/#]/actions/change_sort', 'settings.custom_views'],
    ['R', 'email_templates', 'templates.email'],
    ['R', 'inventory_templates', 'templates.inventory'],
    ['R', 'emails/actions/from_addresses', 'settings.emails'],
    ['R', 'fields/#/pick_list_values', 'settings.fields'],
    ['RCUD', 'global_picklists[/#]', 'settings.global_picklist'],
    ['R', 'global_picklists/#/actions/(associations|replaced_values)', 'settings.global_picklist'],
    [
      'RC',
      'global_picklists/#/actions/(pick_list_values_associations|replace_picklist_values)',
      'settings.global_picklist.ALL',
    ],
    ['CD', 'layouts/#/actions/activate', 'settings.layouts'],
    ['RCUD', 'layouts/#/map_dependency[/#]', 'settings.map_dependency'],
    ['C', 'pipeline/actions/transfer', 'settings.pipeline'],
    ['C', 'portals/*/user_type/*/users[/#]/action[s]/(change_status|transfer)', 'settings.clientportal.UPDATE'],
    ['RCUD', 'portals[/*[/user_type[/*[/users]]]]', 'settings.clientportal'],
    ['C', 'profiles/#/actions/clone', 'settings.profiles'],
    ['C', 'recycle_bin[/#]/actions/(restore|empty)', 'settings.recycle_bin.UPDATE'],
    ['R', 'recycle_bin/actions/count', 'settings.recycle_bin'],
    ['RC', 'tags/#/actions/(merge|records_count)', 'settings.tags.ALL'],
    ['C', 'tags/actions/mass_delete', 'settings.tags.DELETE'],
    ['R', 'tags/actions/mass_delete', 'settings.tags'],
    ['R', 'territories/(#/__child_territories|actions/associated_users_count)', 'settings.territories'],
    ['C', 'territories[/#]/actions/transfer_and_delete', 'settings.territories.DELETE'],
    ['R', 'territories/#/users[/#]', 'users settings.territories'],
    ['UD', 'territories/#/users[/#]', 'users.ALL settings.territories.ALL'],
    ['RCUD', 'unsubscribe_links[/#]', 'settings.unsubscribe'],
    ['R', 'unsubscribe_link/actions/associations', 'settings.unsubscribe'],
    ['R', 'user_groups', 'settings.user_groups.ALL'],
    ['RCUD', 'user_groups[/#]', 'settings.user_groups'],
    [
      'R',
      'user_groups[/#]/(sources|actions/(associations|sources_count|associated_users_count))',
      'settings.user_groups',
    ],
  ]),
  ...under('settings/automation/', [
    ['R', 'assignment_rules[/#]', 'settings.assignment_rules'],
    ['R', 'cadences', 'settings.cadences'],
    ['RCUD', '(field_updates|tasks|webhooks)[/#]', 'settings.automation_actions'],
    ['R', '(webhook_failures|webhooks/actions/(associated_modules|usage_reports))', 'settings.automation_actions'],
    ['RCUD', 'scoring_rules[/#[/actions/(activate|clone)]]', 'settings.scoring_rules'],
    ['RCUD', 'workflow_rules[/#]', 'settings.workflow_rules'],
    [
      'RU',
      'workflow_rules[/#]/actions/(usage|reorder|(actions|rules|module_specific)_count)',
      'settings.workflow_rules',
    ],
  ]),
];

const ORGANIZATION: Rule[] = [
  ['R', 'org', 'org'],
  ['RCD', 'org/photo', 'org'],
  ['RCU', 'org/currencies[/#|/actions/enable]', 'settings.currencies'],
  ['RCUD', 'users[/#]', 'users'],
  ['R', 'users/#/actions/associated_groups', 'settings.user_groups'],
  ['RUD', 'users/#/territories[/#]', 'settings.territories users'],
  ['RC', 'users[/#]/actions/(transfer|validate_before_transfer)', 'change_owner'],
  ['C', 'users[/#]/actions/transfer_and_delete', 'users'],
  ['R', 'users/actions/transfer_and_delete', 'users users.DELETE'],
  ['R', 'workflow_configurations', 'settings.workflow_rules'],
];

const SERVICES: Rule[] = [
  ['RC', 'bulk/read[/#[/result]]', 'bulk.READ modules.ALL'],
  ['RC', 'bulk/write[/#]', 'bulk.CREATE'],
  ['C', 'upload', 'ZohoFiles.files.ALL'],
  ['C', 'coql', 'modules.@.READ coql.READ'],
  ['RC', 'files', 'files'],
  ['RCUD', 'actions/watch', 'notifications'],
  ['R', '__apis', 'apis'],
  ['R', '__features[/*]', 'features'],
  ['C', '__composite_requests', 'composite_requests.CUSTOM'],
  ['RC', '__zia_org_enrichment[/#]', 'settings.intelligence'],
];

const RECORDS: Rule[] = [
  ['C', 'contacts/roles', 'modules.contacts.WRITE'],
  ['RUD', 'contacts/roles[/#]', 'modules.contacts'],
  [
    'CD',
    'contacts/#/emails[/*]/actions/link_record',
    'modules.contacts.CREATE modules.emails.CREATE modules.deals.CREATE',
  ],
  ['C', 'events/#/actions/cancel', 'modules.events.UPDATE'],
  ['R', 'leads/#/__conversion_options', 'modules.leads'],
  ['C', 'leads/#/actions/convert', 'modules.leads'],
  ['RC', 'leads/actions/mass_convert', 'mass_convert.leads'],
  ['RCUD', '@', 'modules.@'],
  ['RUD', '@/#', 'modules.@'],
  ['R', '@/(deleted|#/__timeline)', 'modules.@'],
  ['C', '@/upsert', 'modules.@'],
  ['R', '@/(search|actions/count)', 'modules.@ ZohoSearch.securesearch'],
  ...under('@[/#]/actions/', [
    ['C', '(clone|share_emails|enrol_in_cadences|unenrol_from_cadences)', 'modules.@'],
    ['C', 'unshare_emails', 'modules.@.DELETE'],
    ['C', '(add|remove)_tags', 'settings.tags.ALL'],
    ['C', '(assign|remove)_territories', 'modules.UPDATE'],
    ['RC', '[mass_]change_owner', 'change_owner'],
    ['C', 'mass_delete', 'mass_delete.DELETE'],
    ['R', 'mass_delete', 'mass_delete'],
    ['C', 'mass_update', 'mass_update.@.UPDATE'],
    ['R', 'mass_update', 'mass_update.@'],
    ['R', 'fetch_full_data', 'modules'],
    ['RC', 'portal_invite', 'settings.clientportal'],
    ['C', 'unblock_email', 'settings.emails'],
  ]),
  ...under('@/#/', [
    ['RC', 'actions/merge', 'modules'],
    ['C', 'actions/get_related_records_count', 'modules.READ'],
    ['C', 'actions/associate_email', 'modules.emails'],
    ['C', 'actions/send_mail', 'send_mail.all'],
    ['RCUD', 'actions/share', 'share.@'],
    ['C', 'actions/download_mail_merge', MAIL_MERGE],
    ['C', 'actions/send_mail_merge', `${MAIL_MERGE} settings.emails.ALL`],
    ['C', 'actions/sign_mail_merge', `${MAIL_MERGE} ZohoSign.documents.ALL`],
    ['R', '__emails_sharing_details', 'modules.ALL modules.emails'],
    ['RCUD', '__email_drafts[/*]', 'modules.@'],
    ['RCUD', 'notes[/#]', 'modules.@.READ modules.notes'],
    ['RCD', 'attachments[/#]', 'modules.attachments'],
    ['U', 'locking_information__s/#', 'settings.modules.ALL'],
    ['RCD', 'locking_information__s[/#]', 'settings.modules'],
    ['RCD', 'photo', 'modules'],
    ['RUD', '*[/#]', 'modules'],
  ]),
  ['R', '@/deleted/#/*', 'modules'],
];

export const ENDPOINT_RULES = [...SETTINGS, ...ORGANIZATION, ...SERVICES, ...RECORDS];
