import type { Product } from './product';

export const desk: Product = {
  id: 'desk',
  name: 'Desk',
  prefix: 'Desk',
  scopes: {
    RCUDWA: 'tickets contacts tasks events settings',
    RCUD: 'calls activities activities.tasks activities.calls activities.events community forums products',
    RCUDA: 'basic articles accounts',
    R: 'search custommodule agents departments organization fields layouts permissions channels.email',
    RCU: 'integrations',
    RC: 'InstantMessages',
    X: 'imports exports',
    C: 'webhooks',
  },
  doubtfulGroups: 'activities',
  labels: { basic: 'Organizations, agents and departments', articles: 'Knowledge base' },
  readOnly: 'tickets contacts tasks events basic settings search articles',
  api: {
    host: 'desk.{d}',
    base: '/api/v1',
    organization: {
      header: 'orgId',
      whereShown: 'In Zoho Desk, open Setup, then Developer Space, then API. It is shown there as OrgId.',
    },
    soid: 'ZohoDesk',
    test: {
      path: '/organizations',
      scope: 'basic.READ',
      organizations: { at: 'data', id: 'id', name: 'companyName', sandbox: 'isSandboxPortal' },
    },
    errors: {
      dead: ['INVALID_OAUTH'],
      scope: ['SCOPE_MISMATCH'],
      organization: ['OAUTH_ORG_MISMATCH'],
      permission: ['LICENSE_ACCESS_LIMITED'],
    },
    scopeStatus: 403,
    errorShape: (errorCode, message) => ({ errorCode, message }),
    calls: {
      '/api/v1': `
        % => articles.UPDATE?: C */(follow|unfollow);
        % => articles?: R */(followers|followersCount);
        % => custommodule?: R count;
        % => custommodule search?: R search;
        accessibleOrganizations => basic? | settings? | organization?: R;
        accountContactMapping => contacts: P *;
        accounts => contacts? | accounts?: RC, RP *, R */(comments|contacts|followers|statistics|timeEntry|
          timeEntrySummation), RU */comments/*, C */sla/*;
        accounts => contacts.UPDATE? | accounts.UPDATE?: C (*/(addFollowers|associateProducts|comments|merge|
          removeFollowers)|updateMany), RC */attachments, D */(attachments|comments)/*;
        accounts => settings? | accounts?: R */(contracts|sla);
        accounts => contacts.DELETE? | accounts.DELETE?: C moveToTrash;
        accounts => contacts search? | accounts search?: R search;
        accounts => contacts? | tickets?: R */history;
        accounts => contacts? | settings? | products? | accounts?: R */products;
        accounts => tickets?: R */tickets;
        (accountsDeduplication|contactsDeduplication) => contacts: R defaultFieldName;
        (accountsDeduplication|contactsDeduplication) => contacts.UPDATE: C defaultFieldName;
        actions => settings?: C */execute;
        activities => activities.calls.DELETE? | activities.tasks.DELETE? | activities.events.DELETE?: C emptySpam;
        activities => activities.calls search? | activities.tasks search? | activities.events search? | calls search? |
          events search? | tasks search?: R search;
        (agentAvailability|agentAvailabilityConfig|lightAgentProfile|myProfile|myProfilePermissions|offlineAgents|
          onlineAgents) => basic? | settings?: R;
        agentAvailabilityConfig => basic.UPDATE? | settings.UPDATE?: C;
        agents => settings? | basic? | agents?: R [(*[/(photo|teams)]|count)];
        agents => settings.UPDATE? | basic.UPDATE?: C (*/(deactivate|reassignment)|activate|deleteUnconfirmed|reinvite);
        agents => settings? | agents?: R */(signatures|timeEntrySummation|timeEntry[/*]);
        (agents|roles) => settings? | basic?: C, P *;
        agents => tickets.UPDATE?: C */mapSkills;
        agents => settings?: P */signatures;
        agents => tickets?: R */skills;
        agents => settings.UPDATE?: C */updateCustomizedSignature;
        (agentsByIds|departmentsByIds|myinfo|personalRole|rolesByIds|views) => settings? | basic?: R;
        (agentsTicketsCount|associatedTickets|customerHappinessLinkHolder|myActiveTimers|ticketTags) => tickets: R;
        allActiveTimers => tickets? | activities.tasks? | activities.calls? | activities.events?: R;
        (articleAttachments|kbCategoryLogo) => articles: C;
        articleFeedbacks => articles: R [*];
        articleFeedbacks => articles.UPDATE: D *;
        articleFeedbacks => tickets: C */addAsTicket;
        (articleTranslations|articles) => articles search?: R search;
        articleTranslations => articles?: R searchByTag;
        articles => articles: RC [*/translations/*/(attachments|comments)], RP *[/translations/*],
          R (*/translations[/*/(attachments/*/content|feedbacks|permalinks)]|count),
          C */translations/*/associateAttachments, RPD */translations/*/comments/*;
        articles => articles.UPDATE: C (*/translations[/*/(dislike|dissociateAttachments|like|permalinks/add)]|preview);
        articles => articles.DELETE: C (*/translations/*/moveToTrash|moveToTrash);
        articles => articles.READ?: C checkPermalinkAvailability;
        automationEngine => settings: R engineSupportedActions;
        (automationFeatureCount|availableDependencyMappings|badges|layoutRules|myPendingApprovals|recycleBin|
          timeTrackHistory|validationRules) => settings: R;
        (blueprints|skillTypes|supportPlans) => settings: RC, RPD *;
        blueprints => settings.UPDATE: C (*/revoke|reorder);
        bug => tickets: R */tickets;
        bulkExport => exports.CUSTOM: C, R *;
        bulkImport => imports.CUSTOM?: R */sampleData;
        businessHours => settings: RC, RP *, R */relatedRules;
        calls => activities.calls? | calls?: RC, RP *;
        calls => activities.calls.DELETE?: C (deleteSpam|emptySpam);
        calls => activities.calls? | tasks?: R */comments, RU */comments/*;
        calls => activities.calls.DELETE? | calls.DELETE?: C moveToTrash;
        calls => calls search?: R search;
        calls => activities.calls.UPDATE? | calls.UPDATE?: C updateMany;
        calls => calls.UPDATE?: C */clearLiveCall;
        calls => activities.calls.UPDATE? | tasks.UPDATE?: C */comments;
        channels => basic: R [*], RC */photo;
        closeTickets => tickets.UPDATE: C;
        community => basic.UPDATE? | community.UPDATE?: C (markAllCommentsAsSpam|markAllTopicsAsSpam);
        communityAttachments => forums? | community?: C;
        communityAttachments => forums?: R */content;
        communityCategory => forums.UPDATE? | community.UPDATE?: C */(disable|enable|follow|unfollow);
        communityCategory => forums? | community?: R [*[/followers]];
        (communityCategoryByPermalink|communityModeratedTopics|communityModeratedUsers|communityMyDraftedTopics|
          communityPreferences|communityTopicByPermalink) => forums? | community?: R;
        communityComments => forums.UPDATE? | community.UPDATE?: C (approve|moveToTrash|restore);
        communityComments => forums? | community?: D, R count;
        communityModeration => forums? | community?: R (comments|counts|topics);
        communityPreferences => forums.UPDATE? | community.UPDATE?: C;
        communityTopicTypes => forums? | community?: RP;
        communityTopics => forums.UPDATE? | community.UPDATE?: C (*/(associateTags|dissociateTags|follow|like|lock|
          moderate|move|moveToTrash|publishDraft|unfollow|unlike|unlock|unmoderate|comments/*/(moveToTrash|
          replies/*/moveToTrash))|approve|moveToTrash|restore|unmoderate);
        communityTopics => forums? | community?: RCD, RP *[/(comments/*|permalinks)], R (*/(attachments/*/content|
          (comments|replies)/*/attachments/*/content|followers|participants|voters/trend)|count|permalink/availability),
          RC */comments, C (*/comments/*/replies|saveDraft), P */comments/*/replies/*, D */deleteDraft, U */updateDraft;
        communityTopics => basic.UPDATE? | community.UPDATE?: C */(comments/*/markSpam|markSpam);
        communityTopics => forums?: R */voters;
        communityUsers => forums? | community?: RP *, R */(comments|followers|topics);
        communityUsers => forums.UPDATE? | community.UPDATE?: C (*/(follow|unfollow)|unmoderate);
        contacts => contacts.UPDATE: C (*/(addFollowers|approveEndUserInvite|associateAccounts|associateProducts|
          attachments|comments|dissociateAccounts|inviteAsEndUser|merge|rejectEndUserInvite|removeFollowers)|
          inviteAsEndUser|markSpam|updateMany), D */((attachments|comments)/*|photo);
        contacts => contacts: RC, RP *, R (*/(accounts|comments|followers|helpCenters|profiles|statistics|timeEntry|
          timeEntrySummation)|contactsByIds|count), P */accounts/*/dissociate, RU */comments/*;
        contacts => contacts.DELETE: C (deleteSpam|moveToTrash);
        contacts => contacts? | tickets?: R */(history|tickets);
        contacts => contacts search?: R search;
        contacts => contacts.UPDATE?: R */attachments;
        contacts => contacts? | settings? | products?: R */products;
        contracts => settings: RC, RP *, R count;
        contracts => settings.UPDATE: C updateMany;
        dashboards => tickets: R (*|backlogTickets|createdTickets|onholdTickets|reopenedTickets|responseCount|
          responseTime|solvedTickets|ticketsResolutionTime);
        (dataSharingRules|routingPreferences|skillConfiguration) => settings: RP;
        (deleteMyPhoto|uploadMyPhoto) => settings.UPDATE? | basic.UPDATE?: C;
        deletedAgents => settings.UPDATE? | basic.UPDATE?: C */anonymize;
        departments => settings? | basic? | departments?: R [(*[/(agents|logo|teams)]|checkExists|count)];
        departments => settings.UPDATE? | basic.UPDATE?: C */(associateAgents|disable|dissociateAgents|enable|logo);
        departments => settings? | basic?: C, P *, D */logo;
        (dependencyMappings|modules|myAccessibleModules|myForm) => basic: R;
        domains => settings.UPDATE: C (apply|reset|verify);
        (domains|helpCenters) => basic? | settings?: R [*];
        domains => settings: C, D *;
        downloadBulkExportFile => exports.CUSTOM: R;
        emailFailureAlerts => tickets: RP;
        engines => settings: R */modules[/*/events];
        events => activities.events? | events?: RC, RP *;
        events => activities.events.DELETE?: C (deleteSpam|emptySpam);
        events => activities.events? | tasks?: R */comments, RU */comments/*;
        events => activities.events.DELETE? | events.DELETE?: C moveToTrash;
        events => events search?: R search;
        events => activities.events.UPDATE? | events.UPDATE?: C updateMany;
        events => activities.events.UPDATE? | tasks.UPDATE?: C */comments;
        finance => tickets: R invoices/*/tickets;
        (groupAccountDuplicateValues|groupAccounts|groupContactDuplicateValues|groupContacts) => contacts: R;
        (groups|labels) => contacts? | settings?: RC, RPD *, R */users;
        (groups|labels) => contacts.UPDATE? | settings.UPDATE?: C */users/(add|remove);
        helpCenters => settings.UPDATE: C */sitemaps;
        (holidayList|ticketTemplates) => settings: RC, RP *;
        im => basic? | InstantMessages?: R ((cannedMessages|channels)[/*]|metrics/agents);
        im => InstantMessages: C channels/*/initiateSession, R sessions[/*];
        importMappings => imports.CUSTOM: C;
        imports => imports.CUSTOM: C, R *;
        kbCategory => articles: R */repositionArticles;
        kbCategory => articles.UPDATE: C */repositionArticles;
        kbRootCategories => articles.UPDATE: C */((moderators|reviewOwners)/(add|remove)|translations/*/permalinks/(add|
          remove));
        kbRootCategories => articles: RC, R *[/(categoryTree|reviewOwners)];
        kbSections => articles: C, RP *;
        lastAccessedView => basic: R, U *;
        layouts => settings?: C [*/(clone|layoutRules|validationRules|fields/*/(cloneFieldsInLayout|unassociate))],
          PD *[/(layoutRules|validationRules)/*], P */(fields/*|profiles);
        layouts => settings? | layouts?: R */(fields/*/value|(layoutRules|validationRules)/(*|criteriaFields)|profiles);
        layouts => basic? | layouts?: R [(*|standardLayoutFormat)];
        layouts => settings.UPDATE?: C */(activate|deactivate|replaceValues);
        mailReplyAddress => settings? | basic?: R, C */sendVerification;
        myPreferences => settings? | basic?: RP;
        organizationFields => settings? | fields?: R;
        organizationModules => settings: RC, RU *;
        organizations => basic.UPDATE? | settings.UPDATE?: C (*/(favicon|logo)|markDefault);
        organizations => basic? | settings?: P *, D */(favicon|logo);
        organizations => basic? | settings? | organization?: R [*];
        products => settings? | products?: RC, RP *, R searchDuplicates;
        products => settings? | contacts?: R */(accounts|contacts);
        products => settings.UPDATE? | products.UPDATE?: C */(associateAccounts|associateContacts);
        products => settings.DELETE? | products.DELETE?: C moveToTrash;
        products => settings search? | products search?: R search;
        products => products.UPDATE?: R */attachments;
        products => products.UPDATE: C */attachments;
        products => products: D */attachments/*;
        products => settings? | tickets?: R */tickets;
        profiles => basic? | settings? | permissions?: R [(*[/agents]|count)];
        profiles => settings? | basic?: P *, C */clone;
        (profiles|roles) => settings.DELETE? | basic.DELETE?: C */delete;
        recentTicketTags => tickets: R, C *;
        recycleBin => settings.UPDATE: C (delete|deleteAll|restore|restoreAll);
        reports => settings? | basic?: R fields;
        roles => settings? | basic? | permissions?: R [(*[/(agents|teams)]|count)];
        rulegroups => settings: RC, U *;
        search => contacts search? | tickets search? | tasks search?: R;
        skills => settings: RC, RPD *, R (*/relatedRules|criteriaFields);
        skills => settings.UPDATE: C order;
        starredViews => settings: R, U order;
        starredViews => settings.UPDATE: C */unstar;
        subjectAccessRequests => settings.UPDATE: C (erase|eraseAll|export|exportAll);
        subjectAccessRequests => settings: R [(*|fieldsAndConditions)];
        subjectAccessRequests => settings.READ?: C count;
        supportEmailDomain => settings: RU;
        tags => tickets: P */replace, R (*/tickets|search);
        tasks => activities.tasks? | tasks?: RC [*/timeEntry], RP *[/timeEntry/*], R */(activeTimer|comments|
          timeEntrySummation|timer), RU */comments/*;
        tasks => activities.tasks.UPDATE? | tasks.UPDATE?: C (*/(comments|timer)|updateMany);
        tasks => activities.tasks.DELETE?: C (deleteSpam|emptySpam);
        tasks => tasks.UPDATE?: RC */attachments, D */attachments/*;
        tasks => tasks?: R count;
        tasks => activities.tasks.DELETE? | tasks.DELETE?: C moveToTrash;
        tasks => activities.calls search? | activities.tasks search? | activities.events search? |
          tasks search?: R search;
        teams => settings? | basic?: RC, RP *, R */(associables|members);
        teams => settings.DELETE? | basic.DELETE?: C */deleteTeam;
        templateFolders => settings: RC, RUD *;
        templates => settings: RC, RUD *, C */cloneAttachments, R placeHolders;
        templates => settings.READ?: C */render;
        ticketQueueView => tickets: R count;
        ticketTemplates => settings.DELETE: C deleteMany;
        tickets => tickets: RC [*/approvals], RP *[/(approvals|comments)/*], R */(History|activeTimer|attachments|
          blueprint|followers|metrics|pins|resolutionHistory|tags|timeEntry|timeEntryByBillingType|timeEntrySummation|
          timer|comments[/*/history]|threads[/*/originalContent]), C */(associateTag|dissociateTag|threads/*/split),
          P */(attachments|draftReply)/*, RPD */resolution, RU */timeEntry/*;
        tickets => tickets.UPDATE: C (*/(addFollowers|attachments|comments|draftReply|executeSkillbasedAssignment|
          markAsRead|markAsUnRead|merge|move|recalculateSkills|removeFollowers|revokeBlueprint|sendReply|timeEntry|timer|
          pins[/unpin]|transitions/*/(discardDraft|saveDraft))|markSpam|updateMany), D */((attachments|comments|
          timeEntry)/*|transitions/*/attachments/*);
        tickets => tickets.DELETE: C (deleteSpam|emptySpam|moveToTrash);
        tickets => articles: R */articleSuggestion, C */notifyArticleUsage;
        tickets => tickets?: R archivedTickets;
        tickets => tickets search?: R search;
        tickets => activities.calls? | activities.tasks? | activities.events? | calls? | tasks? |
          events?: R */activities;
        tickets => activities.calls? | calls? | tickets?: R */calls;
        tickets => activities.events? | events? | tickets?: R */events;
        tickets => activities.tasks? | tasks? | tickets?: R */tasks;
        (ticketsCount|ticketsCountByFieldValues) => tickets?: R;
        timeTrackSettings => settings: RCU;
        uploads => basic: C;
        users => contacts.UPDATE? | settings.UPDATE?: C */(anonymize|(badges|groups)/(associate|dissociate)|
          labels/(assign|remove));
        users => contacts? | settings?: P *, R */(badges|groups|labels);
        users => contacts? | settings? | basic?: R [*];
        views => settings.UPDATE: C */star;
        webhooks => settings? | events?: R, RPD *;
        webhooks => settings? | events? | webhooks?: C;
        widgets => settings?: D *;
        zohoFinance => integrations: R */(estimates|invoices), P */(estimates|invoices)/*, C */invoices/markAsSent;`,
    },
  },
};
