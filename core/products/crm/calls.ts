// They follow Zoho's reference pages for API v8, and its OpenAPI description where those are silent.
import { namesIn, type Rules } from '../product';

const MAIL_MERGE = 'settings.mailmerge ZohoWriter.documentEditor.ALL ZohoWriter.merge.ALL';

/** Settings pages whose scope has the same name. */
const namesakes = (names: string, calls: string) =>
  namesIn(names)
    .map((name) => `settings/${name} => settings.${name}: ${calls};`)
    .join('');

const SETTINGS = `
  ${namesakes('fields roles variables tags territories record_locking_configurations user_groups', 'any [#]')}
  ${namesakes('duplicate_check_preference', 'any')}
  ${namesakes('pipeline', 'RCUP [#], C actions/transfer')}
  ${namesakes('modules', 'RCUP [*]')}
  ${namesakes('layouts profiles', 'RUPD [#]')}
  ${namesakes('variable_groups', 'RUP [#]')}
  ${namesakes('data_sharing fiscal_year', 'RUP')}
  ${namesakes('recycle_bin', 'RD [#], R actions/count')}
  ${namesakes('custom_views related_lists wizards', 'R [#]')}
  ${namesakes('custom_views', 'UP [#/]actions/change_sort')}
  ${namesakes('emails', 'R actions/from_addresses')}
  ${namesakes('fields', 'R #/pick_list_values')}
  ${namesakes('layouts', 'CD #/actions/activate')}
  ${namesakes('profiles', 'C #/actions/clone')}
  ${namesakes('tags', 'RC #/actions/(merge|records_count), R actions/mass_delete')}
  ${namesakes('territories', 'R (#/__child_territories|actions/associated_users_count)')}
  ${namesakes('user_groups', 'R [#/](sources|actions/(associations|sources_count|associated_users_count))')}
  ${namesakes('business_hours', 'RCUP, any shift_hours, RD shift_hours/#')}
  settings/business_hours/shift_hours/# => settings.business_hours | settings.business_hours.CREATE: UP;
  settings/holidays => settings.business_hours: any [#];
  settings/appointment_preferences => org: RUP;
  settings/(call|service)_preferences => settings.modules: RUP;
  settings/audit_log_export => settings.audit_logs: RC [#];
  settings/email_templates => templates.email: R;
  settings/inventory_templates => templates.inventory: R;
  settings/global_picklists => settings.global_picklist: any [#], R #/actions/(associations|replaced_values);
  settings/global_picklists/#/actions => settings.global_picklist.ALL | settings.global_picklist?:
    RC (pick_list_values_associations|replace_picklist_values);
  settings/layouts/#/map_dependency => settings.map_dependency: any [#];
  settings/portals => settings.clientportal: any [*[/user_type[/*[/users]]]];
  settings/portals/*/user_type/*/users => settings.clientportal.UPDATE: C [#/]action[s]/(change_status|transfer);
  settings/recycle_bin => settings.recycle_bin.UPDATE: C [#/]actions/(restore|empty);
  settings/tags => settings.tags.DELETE: C actions/mass_delete;
  settings/territories => settings.territories.DELETE: C [#/]actions/transfer_and_delete;
  settings/territories/#/users => users settings.territories: R [#];
  settings/territories/#/users => users.ALL settings.territories.ALL | users settings.territories?: UPD [#];
  settings/unsubscribe_links => settings.unsubscribe: any [#];
  settings/unsubscribe_link => settings.unsubscribe: R actions/associations;
  settings/automation/assignment_rules => settings.assignment_rules: R [#];
  settings/automation/cadences => settings.cadences: R;
  settings/automation => settings.automation_actions: any (field_updates|tasks|webhooks)[/#],
    R (webhook_failures|webhooks/actions/(associated_modules|usage_reports));
  settings/automation/scoring_rules => settings.scoring_rules: any [#[/actions/(activate|clone)]];
  settings/automation/workflow_rules => settings.workflow_rules: any [#],
    RUP [#/]actions/(usage|reorder|(actions|rules|module_specific)_count);`;

const ORGANIZATION = `
  org => org: R, RCD photo;
  org/currencies => settings.currencies: RCUP [#|actions/enable];
  users => users: any [#], R actions/transfer_and_delete;
  users => users.DELETE | users: C [#/]actions/transfer_and_delete;
  users => settings.user_groups users | settings.user_groups: R #/actions/associated_groups;
  users => settings.territories users: RUPD #/territories[/#];
  users => change_owner: RC [#/]actions/(transfer|validate_before_transfer);
  workflow_configurations => settings.workflow_rules: R;`;

const SERVICES = `
  upload => ZohoFiles.files.ALL: C;
  coql => modules.@.READ coql.READ: C;
  files => files: RC;
  actions/watch => notifications: any;
  __apis => apis: R;
  __features => features: R [*];
  __composite_requests => composite_requests.CUSTOM: C;
  __zia_org_enrichment => settings.intelligence: RC [#];`;

const RECORDS = `
  contacts/roles => modules.contacts.WRITE: C;
  contacts/roles => modules.contacts: RUPD [#];
  contacts/#/emails => modules.contacts.CREATE modules.emails.CREATE modules.deals.CREATE: CD [*/]actions/link_record;
  deals/#/contact_roles => modules.deals modules.contacts: R, UP #;
  events/#/actions/cancel => modules.events.UPDATE: C;
  leads/# => modules.leads: R __conversion_options, C actions/convert;
  leads/actions/mass_convert => mass_convert.leads: RC;
  @ => modules.@: any, RUPD #, R (deleted|#/__timeline), C upsert, RUP #/actions/blueprint, RUPD #/*[/#], CD #/photo,
    any #/__email_drafts[/*];
  @ => modules.@ ZohoSearch.securesearch: R (search|actions/count);
  @[/#]/actions => modules.@: C (clone|share_emails|enrol_in_cadences|unenrol_from_cadences|add_tags), R fetch_full_data;
  @[/#]/actions => modules.@.WRITE: C remove_tags;
  @[/#]/actions => modules.@.DELETE: C unshare_emails;
  @[/#]/actions => modules.@.UPDATE: C assign_territories;
  @[/#]/actions => modules.UPDATE | modules.@.UPDATE?: C remove_territories;
  @[/#]/actions => change_owner: RC [mass_]change_owner;
  @[/#]/actions => mass_delete.@.DELETE: C mass_delete;
  @[/#]/actions => mass_delete | mass_delete.@?: R mass_delete;
  @[/#]/actions => mass_update.@.UPDATE: C mass_update;
  @[/#]/actions => mass_update.@: R mass_update;
  @[/#]/actions => settings.clientportal: RC portal_invite;
  @[/#]/actions => settings.emails: C unblock_email;
  @ => modules | modules.@?: R (#/actions/merge|#/photo|deleted/#/*);
  @/#/actions => modules.@.WRITE | modules | modules.@?: C merge;
  @/#/actions => modules.READ | modules.@.READ?: C get_related_records_count;
  @/#/actions => modules.@.ALL modules.emails.ALL | modules.emails: C associate_email;
  @/#/actions => send_mail.@: C send_mail;
  @/#/actions => share.@: any share;
  @/#/actions => ${MAIL_MERGE}: C download_mail_merge;
  @/#/actions => ${MAIL_MERGE} settings.emails.ALL: C send_mail_merge;
  @/#/actions => ${MAIL_MERGE} ZohoSign.documents.ALL: C sign_mail_merge;
  @/# => modules.@ modules.emails: R (__emails_sharing_details|emails[/*]);
  @/#/notes => modules.@ modules.notes: R [#];
  @/#/notes => modules.@ modules.notes | modules.@.READ modules.notes: CUP [#];
  @/#/notes => modules.@.READ modules.notes: D [#];
  @/#/attachments => modules.@ modules.attachments: RCD [#];
  @/#/locking_information__s => modules.@ modules.lockinginformation: any [#];`;

export const CALLS: Rules = SETTINGS + ORGANIZATION + SERVICES + RECORDS;

export const BULK_CALLS: Rules = `
  read => bulk.READ modules.@.READ: C;
  read => bulk modules.@ | bulk: R #[/result];
  write => bulk modules.@ | bulk: C;
  write => bulk.CREATE: R #;`;
