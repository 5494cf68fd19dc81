import type { Product } from './product';

export const cliq: Product = {
  id: 'cliq',
  name: 'Cliq',
  prefix: 'ZohoCliq',
  scopes: {
    U: 'Applications',
    R: 'Attachments MediaSession OrganizationChats',
    C: 'BotMessages',
    RCUDA: 'Bots Channels Chats Datastores Messages Reminders StorageData',
    A: 'CalendarEvents',
    RCUD: `Commands DatastoreRecords Departments Designations Functions MessageActions Organisation Profile`,
    RCU: 'Extensions',
    CUD: 'UserFields Webhooks',
    RCUA: 'Users',
  },
  labels: { Webhooks: 'Posting messages' },
  readOnly: 'Channels Chats Messages Users',
  api: {
    host: 'cliq.{d}',
    base: '/api/v2',
    test: { path: '/channels', scope: 'Channels.READ' },
    errors: { dead: ['oauthtoken_invalid'], scope: ['oauthtoken_scope_invalid'] },
    calls: {
      '/api/v2': `
        bots => Webhooks: C */(calls|files|message);
        bots => Channels.UPDATE: C */associate;
        bots => Bots: R */subscribers;
        (buddies|channelsbyname) => Webhooks: C */(files|message);
        calendars => CalendarEvents.ALL: R;
        channels => Channels.UPDATE: C */(approve|archive|join|leave|reject|unarchive), CD */members;
        channels => Channels: RC, RUD *, R */members, U */members/*/members;
        channels => Webhooks: C */message;
        channels => Chats: R */threads;
        chats => Chats: R [*/members], RCD */stickymessage;
        chats => Webhooks: C */(files|message), UD */messages/*;
        chats => Chats.UPDATE: C */(leave|mute|unmute);
        chats => Messages: R */messages[/*/messages], C */scheduledmessages;
        chats => MessageActions?: RC */messages/*/reactions;
        chats => MessageActions.CREATE?: D */messages/*/reactions;
        customdomain => Organisation: RCUD;
        departments => Departments?: R [*[/members]];
        departments => Departments: C, UD *, D */members;
        departments => Departments.UPDATE: C */members;
        designations => Designations: RC, RUD *, RD */members;
        designations => Designations.UPDATE: C */members;
        events => CalendarEvents.ALL ZohoCalendar.calendar.ALL ZohoCalendar.event.ALL?: RC, RUD *, U */statuses/*,
          C attachments;
        files => Attachments: R *;
        mailconfigurations => Organisation: R global;
        mailconfigurations => Organisation.READ?: U global;
        me => Profile?: R, U (checkin|checkout);
        mediasessions => MediaSession: R [*/participants];
        profiles => Organisation: RC, RUD *, R */(permissions|users);
        profiles => Organisation.DELETE: U */permissions;
        profiles => Organisation.UPDATE: CD */users;
        reminders => Reminders: C, RUD *, U */(complete|dismisssnooze|incomplete|remind|snooze|users/*/remind), D batch;
        reminders => Reminders.UPDATE: C */users, D (*/users/*|clearcompleted);
        reminders => Reminders.CREATE?: R;
        statuses => Profile: RC, D *, U */set, R current, UD ephemeral;
        storages => StorageData: RC */records, RUD */records/*;
        threads => Chats: U *, RD */followers, R */nonfollowers;
        threads => Chats.UPDATE: C */(follow|followers|unfollow);
        threads => Messages: R */messages/main;
        userfields => Users: R [*];
        userfields => UserFields: C, UD *;
        users => Users: C, R (*/teams|layout);
        users => Users?: R, RU *;
        widgets => Applications: U */maps/*;
        widgets => Applications.UPDATE: D */maps/*;`,
      '/api/v3': `
        bots => Bots: RC, RPD *, RP */handlers/*, R */subscribers;
        bots => Webhooks? | BotMessages?: C */(calls|incoming|messages);
        bots => Bots.UPDATE: C */handlers, D */handlers/*;
        bots => Channels.UPDATE: C */associate;
        channels => Channels: C */message;
        (channels|channelsbyname) => Webhooks: C */messages;
        chats => Chats: RCU, R (*|search), C */forks, RD */members, RCUD */pin-messages;
        chats => Chats.UPDATE: C */(activities|leave|members|mute|unmute), CD */pins;
        chats => Messages: D */messagess, RCUD */scheduledmessages, UD */scheduledmessages/*;
        chats => Chats? | Messages?: U *;
        chats => Webhooks? | Messages?: C */messages;
        chats => Reminders: R */reminders;
        commands => Commands: RC, RPD *, RP */handlers/*;
        commands => Commands.UPDATE: C */handlers, D */handlers/*;
        datastores => Datastores: RC, RPD *, P */fields;
        datastores => DatastoreRecords: RCPD */records, RPD */records/*;
        datastores => Datastores.READ?: C */export;
        datastores => Datastores.UPDATE: CD */fields;
        extensions => Extensions: CU */installation, RP */properties, R */properties/*;
        extensions => Extensions.UPDATE: D */properties/*;
        functions => Functions: RC, RPD *, RP */handlers/*;
        functions => Functions.UPDATE: C */handlers, D */handlers/*;
        mentions => Chats: R;
        messageactions => MessageActions: RC, RPD *, RP */handlers/*;
        messages => Messages: C;
        messages => Chats: R search;
        pin-categories => Chats: RCD, UD *;
        reminders => Reminders: U (*|edits), C */notifications;
        scheduledmessages => Messages: R;
        settings => Profile: RU (dnd-preferences|mobile|user-preferences), RUD keyboard-shortcuts;
        stars => Messages: RC, D *;
        threads => Chats: RU *, RD */followers, R */nonfollowers;
        threads => Chats.UPDATE: C */(follow|followers|unfollow);
        threads => Messages: R */messages/main;`,
      '/maintenanceapi/v2': `
        channels => OrganizationChats: R;
        chats => OrganizationChats: R [*/(members|messages)];`,
    },
  },
};
