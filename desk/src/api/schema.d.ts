// Generated from docs/schemas/openapi.json. Do not edit it, but run: npm --prefix desk run api

export interface paths {
    "/agreements": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Propose to the other party that a trade be adjusted or nullified. */
        post: operations["proposeAgreement"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/agreements/{id}/confirmation": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Confirm the other party's proposal, which then takes effect. */
        post: operations["confirmAgreement"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/agreements/{id}/refusal": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Decline the other party's proposal, or withdraw your own. */
        post: operations["declineAgreement"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/appeals": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Appeal rulings to the Review Council, within 30 minutes of their notice. */
        post: operations["lodgeAppeal"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/appeals/{id}/decision": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Record the panel's decision: affirm, modify or reverse. */
        post: operations["decideAppeal"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/appeals/{id}/panel": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Seat an appeal's panel, which is checked for its make-up and for conflicts. */
        post: operations["seatPanel"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/cases": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List cases, newest first: a party's own, or for staff those of a day. */
        get: operations["listCases"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/cases/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Show a case: what it waits for, and what its trades have come to. */
        get: operations["showCase"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/cases/{id}/confirmation": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Confirm the rulings that a case holds for confirmation. */
        post: operations["confirmRulings"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/cases/{id}/preview": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Say what a case's undecided trades would get now; with prices, what the trades that those are for would get. */
        post: operations["previewCase"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/cases/{id}/prices": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Set the Theoretical Prices that a case waits for: your own, a provider's, or the suggested ones. */
        post: operations["setPrices"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/cases/{id}/replacement": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Rule again on a case's flagged trades, under the 200-transaction rule. */
        post: operations["replaceFlagged"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/cases/{id}/suggestions": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Suggest a bid and an offer for each series in which a case waits for a Theoretical Price. */
        get: operations["suggestCasePrices"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/cases/{id}/trades": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List a case's trades, with their rulings. */
        get: operations["listCaseTrades"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/charges": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read appeal fees and passed-through charges: a party's own, or for staff all. */
        get: operations["listCharges"];
        put?: never;
        /** Pass another market center's charge through to a participant. */
        post: operations["passChargeThrough"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/clearing/corrections": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read a day's clearing corrections as they are made. */
        get: operations["listCorrections"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/clearing/corrections.csv": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get the day's file of clearing corrections, as CSV. */
        get: operations["getCorrectionsFile"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/dead-letters": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the messages that could not be used, with their causes. */
        get: operations["listDeadLetters"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/dead-letters/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        /** Discard a dead letter for good. */
        delete: operations["discardDeadLetter"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/dead-letters/{id}/retry": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Take a dead letter in again. It leaves the list if that works. */
        post: operations["retryDeadLetter"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/desk": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get the review desk, for a browser. */
        get: operations["showDesk"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/desk/appeals/{id}/preview": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Say what an appeal's trades would get from a panel's decision. */
        post: operations["previewAppealDecision"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/desk/assets/{name}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get the review desk's script, style sheet or icon. */
        get: operations["getDeskAsset"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/desk/cases/{id}/trades.csv": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get a case's trades and its rulings on them as CSV. */
        get: operations["exportCase"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/desk/engines": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Show each engine's classes, halts, imbalances and locked-out Market Makers. */
        get: operations["showMarket"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/desk/engines/{engine}/classes/{underlying}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List a class's series, those that are not open first, with the reasons. */
        get: operations["listClassSeries"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/desk/engines/{engine}/reentries": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Let a participant re-enter, as exchange staff, after a kill switch or a lockout under §18(c)(2)(F). */
        post: operations["reenterMarketMaker"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/desk/kill-switch": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Cancel a participant's orders and quotes on every engine, and block it until staff allow re-entry. */
        post: operations["useKillSwitch"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/desk/lockouts": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List what blocks the caller on each engine: a kill switch, or a Market Maker's lockouts. */
        get: operations["listOwnLockouts"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/desk/market-events/{id}/preview": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Say what a market event's waiting trades would get at some Theoretical Prices. */
        post: operations["previewEventPrices"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/desk/session": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Exchange a key for the review desk's session cookie. */
        post: operations["signIn"];
        /** End the review desk's session. */
        delete: operations["signOut"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/desk/settings": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Show the settings that the exchange publishes. */
        get: operations["showPublishedSettings"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/desk/trades.csv": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get a day's trades as CSV: a party's own. Staff name a participant or an underlying. */
        get: operations["exportTrades"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/desk/trades/{tradeId}/market": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Show the market for some seconds either side of a trade, with its error bands and other strikes. */
        get: operations["showTradeMarket"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/filings": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** File for review of your trades. */
        post: operations["submitFiling"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/filings/preview": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Say what a filing would get now, and by when it must be made. For an Official, an own motion. */
        post: operations["previewFiling"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/filings/trade-ids": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Read the trade ids out of such a file, to preview or file them. Nothing is stored. */
        post: operations["readTradeIds"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/filings/upload": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** File the trades listed in a CSV, TSV or xlsx file. */
        post: operations["uploadFiling"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/gaps": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the gaps in the engines' messages. An engine can publish them again. */
        get: operations["listGaps"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/gaps/accepted": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the gaps that were accepted, with who accepted each and why. */
        get: operations["listAcceptedGaps"];
        put?: never;
        /** Accept a gap that cannot be filled, so that nothing waits for its messages. It is put on record. */
        post: operations["acceptGap"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/health": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Show that the app is running, with its rule edition and its time. */
        get: operations["showHealth"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/keys": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the keys, revoked ones too. */
        get: operations["listKeys"];
        put?: never;
        /** Issue a key. An Official's key also puts the name on the public list. */
        post: operations["issueKey"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/keys/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        /** Revoke a key. */
        delete: operations["revokeKey"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/keys/{id}/rotation": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Issue a key in place of another, which ends at once or after a grace period. */
        post: operations["rotateKey"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/linkage/answers": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Record the executing exchange's word that a matter is pending or refused, or that its ruling is final. */
        post: operations["recordAwayAnswer"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/linkage/appeals": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Appeal the executing exchange's rulings on your linkage trades. */
        post: operations["appealAway"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/linkage/rulings": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Record and complete a ruling of the executing exchange that came by other means, such as by telephone. */
        post: operations["recordAwayRuling"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/market-events": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List a day's market events. */
        get: operations["listMarketEvents"];
        put?: never;
        /** Open a suspected market event, or widen the one that it overlaps. */
        post: operations["suspectMarketEvent"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/market-events/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Show a market event: each exchange's statistics, the terms, and the rulings so far. */
        get: operations["showMarketEvent"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/market-events/{id}/acceptance": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Accept the proposal that leads. When every exchange has, the test is applied. */
        post: operations["acceptEventTerms"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/market-events/{id}/proposals": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Propose an event's period, reference times and remedy to the partners, and accept them. */
        post: operations["proposeEventTerms"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/market-watch": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Show the statistics of this exchange's potentially erroneous trades in the last 30 minutes. */
        get: operations["showMarketWatch"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/me": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Show whose key this is, and the exchange's time. */
        get: operations["showIdentity"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/notices": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read your inbox, oldest first. Staff read the Officials' inbox. */
        get: operations["listNotices"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/officials": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the Officials. */
        get: operations["listOfficials"];
        put?: never;
        /** Put an Official on the list, or change their titles. */
        post: operations["designateOfficial"];
        /** Take an Official off the list, and revoke their keys. */
        delete: operations["removeOfficial"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/openapi.json": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get this document. */
        get: operations["showOpenApi"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/own-motions": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Review trades on your own motion. For Exchange officers. */
        post: operations["reviewOnOwnMotion"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/partners": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the partner exchanges. */
        get: operations["listPartners"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/partners/{name}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        /** Add a partner exchange, or change where we write to it. */
        put: operations["addPartner"];
        post?: never;
        /** Remove a partner exchange. Its queue is no longer read. */
        delete: operations["removePartner"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/partners/{name}/access": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Get the URL with which a partner writes to its queue here. */
        post: operations["grantPartnerAccess"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/partners/{name}/hello": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Tell a partner what we speak, and ask what it does. One that knows only the first messages cannot use this. */
        post: operations["greetPartner"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/provider-prices": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Read an outside provider's bids and offers out of a CSV, TSV or xlsx file, to preview or set them. */
        post: operations["readProviderPrices"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/queue": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the open cases by deadline, those that need an Official first. */
        get: operations["showQueue"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/schemas/partner-message": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get the JSON Schema of the messages between exchanges. */
        get: operations["getPartnerSchema"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/trades": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List a day's trades: a party's own, newest first. Staff name a participant, or an underlying to read it in order. */
        get: operations["listTrades"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/trades/{tradeId}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Show a trade, its status and its rulings. A party sees only its own trades. */
        get: operations["showTrade"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/trades/{tradeId}/audit": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Show all that has happened to a trade, in order. */
        get: operations["showAuditTrail"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/trades/{tradeId}/suggestion": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Suggest a bid and an offer for a trade, with its neighbouring strikes. With a case, as that case sees it. */
        get: operations["suggestTradePrice"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/webhooks": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the addresses, and how delivery to each is going. */
        get: operations["listWebhooks"];
        put?: never;
        /** Send an inbox's notices to an address, in place of any earlier one. */
        post: operations["registerWebhook"];
        /** Stop sending an inbox's notices. */
        delete: operations["removeWebhook"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
}
export type webhooks = Record<string, never>;
export interface components {
    schemas: {
        AcceptanceRequest: {
            /** Format: int32 */
            number: number;
            by: string;
            note?: string | null;
        };
        AcceptedGap: {
            gap: components["schemas"]["Gap"];
            by: string;
            /** Format: date-time */
            at: string;
            note: string;
        };
        Act: {
            kind: components["schemas"]["ActKind"];
            /** Format: date-time */
            at: string;
            by: string;
            note: string | null;
        };
        /** @enum {string} */
        ActKind: "priced" | "confirmed" | "replacedFlagged" | "declined" | "seatedPanel" | "decided";
        ActRequest: {
            note?: string | null;
        };
        AgreementRequest: {
            /** @description A trade id, such as XYZ-20260302-17 */
            tradeId: string;
            price?: number | null;
            nullify?: boolean;
            note?: string | null;
        };
        AgreementTerms: {
            /** @description A trade id, such as XYZ-20260302-17 */
            tradeId: string;
            price: number | null;
            /** Format: date-time */
            cutoff: string;
        };
        /** @enum {string} */
        AppealDecision: "affirm" | "modify" | "reverse";
        AppealRequest: {
            grounds: string;
            caseId?: string | null;
            tradeIds?: string[] | null;
        };
        AppealTerms: {
            ofCaseId: string | null;
            panel: components["schemas"]["PanelMember"][];
            decision: components["schemas"]["CouncilDecision"] | null;
        };
        AuditEntry: {
            /** Format: date-time */
            at: string;
            event: string;
            caseId: string | null;
            ruling: number | null;
            text: string;
        };
        /** @enum {string} */
        AwayAnswer: "pending" | "refused" | "final";
        AwayAnswerRequest: {
            /** @description A trade id, such as XYZ-20260302-17 */
            tradeId: string;
            answer: components["schemas"]["AwayAnswer"];
            note: string;
        };
        AwayRuling: {
            tradeId: string;
            /** Format: int32 */
            number: number;
            price: number | null;
            requestId: string | null;
            appealable: boolean;
            appealBy?: string | null;
            reasons: string[];
        };
        AwayRulingRequest: {
            /** @description A trade id, such as XYZ-20260302-17 */
            tradeId: string;
            note: string;
            price?: number | null;
            nullify?: boolean;
            appealBy?: string | null;
            final?: boolean;
        };
        /** @enum {string} */
        AwayState: "open" | "underReview" | "appealed" | "final";
        Caller: {
            role: components["schemas"]["Role"];
            name: string;
        };
        /** @enum {string} */
        Capacity: "customer" | "professional" | "brokerDealer" | "marketMaker";
        /** @enum {string} */
        CaseKind: "filing" | "ownMotion" | "agreement" | "halt" | "appeal" | "marketEvent" | "linkage";
        CaseTrade: {
            /** @description A trade id, such as XYZ-20260302-17 */
            tradeId: string;
            trade: components["schemas"]["TradeView"] | null;
        };
        CaseView: {
            id: string;
            kind: components["schemas"]["CaseKind"];
            /** Format: date-time */
            receivedAt: string;
            by: string | null;
            note: string | null;
            waitingFor: components["schemas"]["WaitingFor"];
            deadline: string | null;
            escalated: boolean;
            closedAt: string | null;
            tally: components["schemas"]["Tally"];
            /** Format: int32 */
            unmatched: number;
            claim: components["schemas"]["ClaimTerms"] | null;
            agreement: components["schemas"]["AgreementTerms"] | null;
            appeal: components["schemas"]["AppealTerms"] | null;
            priceRequests: components["schemas"]["PriceRequest"][];
            prices: components["schemas"]["OfficialPrice"][];
            acts: components["schemas"]["Act"][];
            fault: string | null;
            revives: string | null;
            toChase: string | null;
        };
        Charge: {
            id: string;
            kind: components["schemas"]["ChargeKind"];
            /** Format: date-time */
            at: string;
            party: string;
            /** @description Dollars, exact to 0.0001 */
            amount: number;
            caseId: string | null;
            exchange: string | null;
            tradeId: string | null;
        };
        /** @enum {string} */
        ChargeKind: "appealFee" | "passThrough";
        ClaimRequest: {
            tradeIds?: string[] | null;
            range?: components["schemas"]["TradeRange"] | null;
            kind?: components["schemas"]["ReviewKind"] | null;
            side?: components["schemas"]["Side"] | null;
            linkage?: components["schemas"]["LinkageTerms"] | null;
            note?: string | null;
            ownQuotes?: components["schemas"]["OwnQuote"][] | null;
        };
        ClaimTerms: {
            range: components["schemas"]["TradeRange"] | null;
            kind: components["schemas"]["ReviewKind"] | null;
            side: components["schemas"]["Side"] | null;
            linkage: components["schemas"]["LinkageTerms"] | null;
            ownQuotes?: components["schemas"]["OwnQuote"][] | null;
        };
        ClassState: {
            underlying: string;
            inSession: boolean;
            underlyingOpen: boolean;
            limitState: string;
            /** Format: int32 */
            series: number;
            /** Format: int32 */
            open: number;
            /** Format: int64 */
            tradesToday: number;
            halts: components["schemas"]["Halt"][];
        };
        CorrectionBatch: {
            id: string;
            caseId: string;
            corrections: components["schemas"]["TradeCorrection"][];
        };
        CouncilDecision: {
            reasons: string;
            trades?: {
                [key: string]: components["schemas"]["PanelFinding"];
            } | null;
            decision: components["schemas"]["AppealDecision"];
            theoreticalPrice?: number | null;
            timely?: boolean | null;
            kind?: components["schemas"]["ReviewKind"] | null;
            adjustedPrice?: number | null;
            nullify?: boolean;
        };
        DeadLetter: {
            id: string;
            source: string;
            /** Format: date-time */
            at: string;
            cause: string;
            body: string;
        };
        Determination: {
            outcome: components["schemas"]["Outcome"];
            kind: components["schemas"]["ReviewKind"];
            side: components["schemas"]["Side"] | null;
            theoreticalPrice: number | null;
            adjustedPrice: number | null;
            deadline: string | null;
            erroneous: boolean;
            onTheMerits: boolean;
            reasons: components["schemas"]["Reason"][];
            evidence: components["schemas"]["Evidence"];
            edition: string;
        };
        DifferenceView: {
            exchanges: string[];
            determinedOn: components["schemas"]["ProposalId"];
            proposal: components["schemas"]["ProposalView"] | null;
            significance: components["schemas"]["Significance"] | null;
            points: string[];
        };
        EngineAnswerOfByClass: {
            engine: string;
            answer: {
                [key: string]: {
                    [key: string]: unknown;
                };
            } | null;
            fault: string | null;
        };
        EngineAnswerOfEngineOverview: {
            engine: string;
            answer: components["schemas"]["EngineOverview"] | null;
            fault: string | null;
        };
        EngineAnswerOfListOfLockedOutMaker: {
            engine: string;
            answer: components["schemas"]["LockedOutMaker"][] | null;
            fault: string | null;
        };
        EngineOverview: {
            /** Format: date-time */
            at: string;
            classes: components["schemas"]["ClassState"][];
            imbalances: components["schemas"]["SeriesImbalance"][];
            lockedOut: components["schemas"]["LockedOutMaker"][];
            selfHelp: string[];
        };
        ErrorBands: {
            catastrophicSell: number | null;
            obviousSell: number | null;
            obviousBuy: number | null;
            catastrophicBuy: number | null;
        };
        EventScope: {
            /** Format: date-time */
            from: string;
            /** Format: date-time */
            to: string;
            underlyings: string[];
        };
        /** @enum {string} */
        EventStage: "suspected" | "ruling" | "ruled" | "notSignificant" | "merged";
        EventStatistics: {
            worstCaseAdjustmentPenalty: number;
            /** Format: int64 */
            contracts: number;
            notional: number;
            /** Format: int64 */
            transactions: number;
        };
        EventTerms: {
            referenceTimes: components["schemas"]["ReferenceTime"][];
            nullify: components["schemas"]["NullificationCriterion"][];
            /** Format: date-time */
            from: string;
            /** Format: date-time */
            to: string;
            underlyings: string[];
        };
        Evidence: {
            justPriorTo?: string | null;
            nbbo?: components["schemas"]["Nbbo"] | null;
            narrowNbbo?: components["schemas"]["Nbbo"] | null;
            selfHelp?: string[] | null;
            ownQuotesOn?: string[] | null;
            priceSource?: components["schemas"]["PriceSource"] | null;
            minimumAmount?: number | null;
            printNullification?: components["schemas"]["PrintNullification"] | null;
            underlyingQuote?: components["schemas"]["UnderlyingQuoteEvidence"] | null;
            halt?: components["schemas"]["HaltPeriod"] | null;
            tradesThrough?: boolean;
        };
        /** @enum {string} */
        ExchangeState: "awaited" | "reported" | "accepted" | "silent" | "leftOut";
        ExchangeView: {
            name: string;
            own: boolean;
            state: components["schemas"]["ExchangeState"];
            statistics: components["schemas"]["EventStatistics"] | null;
            significance: components["schemas"]["Significance"] | null;
            heardAt: string | null;
        };
        Gap: {
            engine: string;
            underlying: string;
            /** Format: int64 */
            from: number;
            /** Format: int64 */
            through: number;
        };
        GapAcceptanceRequest: {
            engine: string;
            underlying: string;
            /** Format: int64 */
            from: number;
            /** Format: int64 */
            through: number;
            note: string;
        };
        Halt: {
            kind: components["schemas"]["HaltKind"];
            /** Format: date-time */
            from: string;
            until: string | null;
            series: string | null;
            component: string | null;
            weightPercent: number | null;
        };
        /** @enum {string} */
        HaltKind: "option" | "primaryMarket" | "indexComponent";
        HaltPeriod: {
            kind: components["schemas"]["HaltKind"];
            /** Format: date-time */
            from: string;
            until: string | null;
            series: string | null;
        };
        Health: {
            exchange: string;
            edition: string;
            /** Format: date-time */
            now: string;
        };
        Identity: {
            role: components["schemas"]["Role"];
            name: string;
            official: components["schemas"]["Official"] | null;
            exchange: string;
            /** Format: date-time */
            now: string;
        };
        /** @enum {string} */
        InvalidQuote: "partyToTheTrade" | "selfHelp" | "identifiedByTheFiler";
        IssuedKey: {
            key: string;
            id: string;
            role: components["schemas"]["Role"];
            name: string;
        };
        KeyListing: {
            id: string;
            role: components["schemas"]["Role"];
            name: string;
            /** Format: date-time */
            issuedAt: string;
            revokedAt: string | null;
        };
        KeyRequest: {
            role: components["schemas"]["Role"];
            name: string;
        };
        KillSwitchRequest: {
            participant: string;
        };
        LinkageAppealRequest: {
            tradeIds: string[];
            grounds: string;
        };
        LinkageFill: {
            exchange: string;
            routedSide: components["schemas"]["Side"];
            awayTradeId: string;
        };
        LinkageTerms: {
            exchange?: string | null;
            originalReceivedAt?: string | null;
        };
        LockedOutMaker: {
            participant: string;
            underlying: string | null;
            reason: string;
            requestedReentry: boolean;
        };
        LogPageOfCharge: {
            items: components["schemas"]["Charge"][];
            /** Format: int64 */
            last: number;
            /** Format: int64 */
            newest: number;
        };
        LogPageOfCorrectionBatch: {
            items: components["schemas"]["CorrectionBatch"][];
            /** Format: int64 */
            last: number;
            /** Format: int64 */
            newest: number;
        };
        LogPageOfNotice: {
            items: components["schemas"]["Notice"][];
            /** Format: int64 */
            last: number;
            /** Format: int64 */
            newest: number;
        };
        MarketEventView: {
            id: string;
            stage: components["schemas"]["EventStage"];
            /** Format: date-time */
            openedAt: string;
            openedBy: string;
            suspected: components["schemas"]["EventScope"];
            exchanges: components["schemas"]["ExchangeView"][];
            total: components["schemas"]["EventStatistics"];
            significance: components["schemas"]["Significance"];
            thresholds: components["schemas"]["EventStatistics"];
            proposal: components["schemas"]["ProposalView"] | null;
            toAccept: boolean;
            determinedAt: string | null;
            ruledAt: string | null;
            tally: components["schemas"]["Tally"];
            priceRequests: components["schemas"]["PriceRequest"][];
            record: components["schemas"]["Minute"][];
            knownAs: string;
            mergedInto: string | null;
            differences: components["schemas"]["DifferenceView"][];
        };
        Minute: {
            /** Format: date-time */
            at: string;
            by: string;
            text: string;
        };
        Nbbo: {
            /** Format: date-time */
            at: string;
            bid: number | null;
            ask: number | null;
        };
        NeighbourQuote: {
            /** @description Dollars, exact to 0.0001 */
            strike: number;
            right: components["schemas"]["OptionRight"];
            bid: number | null;
            ask: number | null;
            leftOut: components["schemas"]["UnfitQuote"] | null;
        };
        Notice: {
            id: string;
            kind: components["schemas"]["NoticeKind"];
            /** Format: date-time */
            at: string;
            caseId: string | null;
            message: string;
            /** Format: int64 */
            sequence: number;
            rulings: components["schemas"]["NoticedRuling"][];
            for: string[];
        };
        /** @enum {string} */
        NoticeKind: "ruling" | "unmatched" | "agreementProposed" | "agreementEnded" | "appealLodged" | "charge" | "officialNeeded" | "reminder" | "escalation" | "flagged" | "marketEvent" | "fault";
        NoticedRuling: {
            /** @description A trade id, such as XYZ-20260302-17 */
            tradeId: string;
            /** Format: int32 */
            number: number;
            /** @description An OCC symbol, such as XYZ270115C00050000 */
            series: string;
            side: components["schemas"]["Side"];
            orderId: string | null;
            /** Format: int32 */
            quantity: number;
            /** @description Dollars, exact to 0.0001 */
            originalPrice: number;
            kind: components["schemas"]["ReviewKind"];
            outcome: components["schemas"]["RulingOutcome"];
            adjustedPrice: number | null;
            theoreticalPrice: number | null;
            appealable: boolean;
            reasons: components["schemas"]["Reason"][];
            status: components["schemas"]["TradeStatus"] | null;
            clearsAt: number | null;
            restores: number[];
        };
        NullificationCriterion: {
            underlyings?: string[];
            from?: string | null;
            to?: string | null;
            side?: components["schemas"]["Side"] | null;
        };
        Official: {
            name: string;
            officer?: boolean;
            chiefRegulatoryOfficer?: boolean;
        };
        OfficialPrice: {
            entry: components["schemas"]["PriceEntry"];
            by: string;
            /** Format: date-time */
            at: string;
            source?: components["schemas"]["PriceSource"] | null;
        };
        /** @enum {string} */
        OptionRight: "call" | "put";
        /** @enum {string} */
        Outcome: "stands" | "adjusted" | "nullified" | "untimely" | "needsTheoreticalPrice";
        OwnQuote: {
            /** @description An OCC symbol, such as XYZ270115C00050000 */
            series: string;
            exchange: string;
        };
        PageOfAcceptedGap: {
            items: components["schemas"]["AcceptedGap"][];
            next: string | null;
        };
        PageOfAuditEntry: {
            items: components["schemas"]["AuditEntry"][];
            next: string | null;
        };
        PageOfCaseTrade: {
            items: components["schemas"]["CaseTrade"][];
            next: string | null;
        };
        PageOfCaseView: {
            items: components["schemas"]["CaseView"][];
            next: string | null;
        };
        PageOfDeadLetter: {
            items: components["schemas"]["DeadLetter"][];
            next: string | null;
        };
        PageOfEngineAnswerOfEngineOverview: {
            items: components["schemas"]["EngineAnswerOfEngineOverview"][];
            next: string | null;
        };
        PageOfEngineAnswerOfListOfLockedOutMaker: {
            items: components["schemas"]["EngineAnswerOfListOfLockedOutMaker"][];
            next: string | null;
        };
        PageOfGap: {
            items: components["schemas"]["Gap"][];
            next: string | null;
        };
        PageOfKeyListing: {
            items: components["schemas"]["KeyListing"][];
            next: string | null;
        };
        PageOfMarketEventView: {
            items: components["schemas"]["MarketEventView"][];
            next: string | null;
        };
        PageOfOfficial: {
            items: components["schemas"]["Official"][];
            next: string | null;
        };
        PageOfPartnerView: {
            items: components["schemas"]["PartnerView"][];
            next: string | null;
        };
        PageOfPreview: {
            items: components["schemas"]["Preview"][];
            next: string | null;
        };
        PageOfProviderPrice: {
            items: components["schemas"]["ProviderPrice"][];
            next: string | null;
        };
        PageOfSeriesStanding: {
            items: components["schemas"]["SeriesStanding"][];
            next: string | null;
        };
        PageOfSeriesSuggestion: {
            items: components["schemas"]["SeriesSuggestion"][];
            next: string | null;
        };
        PageOfTradeId: {
            items: string[];
            next: string | null;
        };
        PageOfTradeView: {
            items: components["schemas"]["TradeView"][];
            next: string | null;
        };
        PageOfWebhookView: {
            items: components["schemas"]["WebhookView"][];
            next: string | null;
        };
        PanelFinding: {
            decision: components["schemas"]["AppealDecision"];
            theoreticalPrice?: number | null;
            timely?: boolean | null;
            kind?: components["schemas"]["ReviewKind"] | null;
            adjustedPrice?: number | null;
            nullify?: boolean;
        };
        PanelMember: {
            name: string;
            firm: string;
            seat: components["schemas"]["PanelSeat"];
        };
        PanelRequest: {
            members: components["schemas"]["PanelMember"][];
        };
        /** @enum {string} */
        PanelSeat: "marketMaker" | "industry" | "nonIndustry";
        PartnerAccess: {
            queue: string;
            expiresAt: string | null;
        };
        PartnerRequest: {
            queue?: string | null;
        };
        PartnerView: {
            name: string;
            inboundQueue: string;
            queue: string | null;
            fromSettings: boolean;
            speaks: string[] | null;
            lastHeardAt: string | null;
            /** Format: int32 */
            unsent: number;
            /** Format: int32 */
            unread: number;
            accessExpiresAt: string | null;
        };
        Party: {
            participant: string;
            firm: string | null;
            capacity: components["schemas"]["Capacity"];
            orderId: string | null;
            limit: number | null;
            received: components["schemas"]["TapePosition"];
            routedFrom: string | null;
            clearingFirm?: string | null;
            clearingAccount?: string | null;
            clearingText?: string | null;
        };
        PartyView: {
            participant: string;
            capacity: components["schemas"]["Capacity"];
            orderId: string | null;
            limit: number | null;
            /** Format: date-time */
            receivedAt: string;
            routedFrom: string | null;
            clearingFirm: string | null;
            clearingAccount: string | null;
        };
        PassThroughRequest: {
            party: string;
            /** @description Dollars, exact to 0.0001 */
            amount: number;
            exchange: string;
            tradeId?: string | null;
        };
        PendingClaim: {
            caseId: string;
            side: components["schemas"]["Side"] | null;
            /** Format: date-time */
            receivedAt: string;
            waitingFor: components["schemas"]["WaitingFor"];
        };
        Preview: {
            /** @description A trade id, such as XYZ-20260302-17 */
            tradeId: string;
            determination: components["schemas"]["Determination"] | null;
            waitingFor: components["schemas"]["WaitingFor"] | null;
            barred: boolean;
        };
        PriceEntry: {
            /** @description Dollars, exact to 0.0001 */
            theoreticalPrice: number;
            tradeId?: string | null;
            series?: string | null;
            side?: components["schemas"]["Side"] | null;
        };
        PriceRequest: {
            /** @description An OCC symbol, such as XYZ270115C00050000 */
            series: string;
            side: components["schemas"]["Side"] | null;
            /** Format: int32 */
            trades: number;
            /** @description A trade id, such as XYZ-20260302-17 */
            firstTradeId: string;
            /** Format: date-time */
            from: string;
            /** Format: date-time */
            to: string;
            why: string | null;
        };
        PriceSource: {
            kind: components["schemas"]["PriceSourceKind"];
            /** @description Dollars, exact to 0.0001 */
            bid: number;
            /** @description Dollars, exact to 0.0001 */
            ask: number;
            provider: string | null;
        };
        /** @enum {string} */
        PriceSourceKind: "suggestion" | "provider";
        PricingRequest: {
            prices?: components["schemas"]["PriceEntry"][] | null;
            note?: string | null;
            providerPrices?: components["schemas"]["ProviderPrice"][] | null;
            acceptSuggestions?: string[] | null;
        };
        PrintNullification: {
            market: string;
            /** Format: date-time */
            from: string;
            /** Format: date-time */
            to: string;
            /** Format: date-time */
            notifiedAt: string;
        };
        PrintPoint: {
            /** Format: date-time */
            at: string;
            market: string;
            /** @description Dollars, exact to 0.0001 */
            price: number;
        };
        Problem: {
            /** Format: int32 */
            status: number;
            title: string;
            detail: string;
        };
        ProposalId: {
            /** Format: int32 */
            number: number;
            by: string;
        };
        ProposalRequest: {
            without?: string[];
            note?: string | null;
            referenceTimes?: components["schemas"]["ReferenceTime"][];
            nullify?: components["schemas"]["NullificationCriterion"][];
            /** Format: date-time */
            from: string;
            /** Format: date-time */
            to: string;
            underlyings?: string[];
        };
        ProposalView: {
            id: components["schemas"]["ProposalId"];
            terms: components["schemas"]["EventTerms"];
            exchanges: string[];
            without: string[];
            note: string | null;
        };
        ProviderPrice: {
            /** @description Dollars, exact to 0.0001 */
            bid: number;
            /** @description Dollars, exact to 0.0001 */
            ask: number;
            source?: string | null;
            tradeId?: string | null;
            series?: string | null;
        };
        PublishedSettings: {
            edition: string;
            limitStateBarsReview: boolean;
            confirmRulings: boolean;
            classes: components["schemas"]["EngineAnswerOfByClass"][];
        };
        QuotePoint: {
            /** Format: date-time */
            at: string;
            bid: number | null;
            ask: number | null;
            bands: components["schemas"]["ErrorBands"] | null;
        };
        Reason: {
            paragraph: string;
            text: string;
        };
        ReentryRequest: {
            participant: string;
            underlying?: string | null;
        };
        ReferenceTime: {
            /** Format: date-time */
            at: string;
            underlying?: string | null;
            series?: string | null;
        };
        /** @enum {string} */
        ReviewKind: "obvious" | "catastrophic" | "erroneousPrint" | "erroneousQuote" | "ownMotion" | "mutualAgreement" | "halt" | "significantMarketEvent" | "linkage";
        /** @enum {string} */
        Role: "operator" | "official" | "participant" | "partner";
        /** @enum {string} */
        RulingOutcome: "stands" | "adjusted" | "nullified" | "untimely" | "barred";
        RulingView: {
            /** Format: int32 */
            number: number;
            caseId: string;
            /** Format: date-time */
            at: string;
            author: string;
            kind: components["schemas"]["ReviewKind"];
            side: components["schemas"]["Side"] | null;
            outcome: components["schemas"]["RulingOutcome"];
            theoreticalPrice: number | null;
            adjustedPrice: number | null;
            deadline: string | null;
            reasons: components["schemas"]["Reason"][];
            evidence: components["schemas"]["Evidence"];
            edition: string;
            onAppeal: components["schemas"]["AppealDecision"] | null;
            supersedes: number | null;
            operative: boolean;
            flagged: boolean;
            appealBy: string | null;
            final: boolean;
        };
        SeriesImbalance: {
            /** @description An OCC symbol, such as XYZ270115C00050000 */
            series: string;
            price: number | null;
            /** Format: int64 */
            paired: number;
            /** Format: int64 */
            imbalance: number;
            side: components["schemas"]["Side"] | null;
        };
        SeriesStanding: {
            /** @description An OCC symbol, such as XYZ270115C00050000 */
            series: string;
            state: string;
            bid: number | null;
            /** Format: int32 */
            bidSize: number;
            ask: number | null;
            /** Format: int32 */
            askSize: number;
            last: number | null;
            imbalance: components["schemas"]["SeriesImbalance"] | null;
            reasons: string[];
        };
        SeriesSuggestion: {
            /** @description An OCC symbol, such as XYZ270115C00050000 */
            series: string;
            /** Format: int32 */
            trades: number;
            /** Format: int32 */
            suggested: number;
            /** @description A trade id, such as XYZ-20260302-17 */
            tradeId: string;
            suggestedPrice: components["schemas"]["SuggestedPrice"] | null;
            whyNone: string | null;
            varies: boolean;
        };
        /** @enum {string} */
        Side: "buy" | "sell";
        Significance: {
            significant: boolean;
            penaltyPercent: number;
            contractsPercent: number;
            notionalPercent: number;
            transactionsPercent: number;
            sumPercent: number;
            reason: components["schemas"]["Reason"];
        };
        SourceQuote: {
            exchange: string;
            participant: string | null;
            /** Format: date-time */
            at: string;
            bid: number | null;
            ask: number | null;
            leftOut: components["schemas"]["InvalidQuote"] | null;
        };
        StrikeQuotes: {
            /** @description Dollars, exact to 0.0001 */
            strike: number;
            call: components["schemas"]["QuotePoint"] | null;
            put: components["schemas"]["QuotePoint"] | null;
        };
        SuggestedPrice: {
            /** @description Dollars, exact to 0.0001 */
            bid: number;
            /** @description Dollars, exact to 0.0001 */
            ask: number;
            basis: string;
        };
        Suggestion: {
            suggestedPrice: components["schemas"]["SuggestedPrice"] | null;
            whyNone: string | null;
            neighbours: components["schemas"]["NeighbourQuote"][];
        };
        SuspicionRequest: {
            /** Format: date-time */
            from: string;
            to?: string | null;
            underlyings?: string[] | null;
            note?: string | null;
        };
        Tally: {
            /** Format: int32 */
            trades: number;
            /** Format: int32 */
            pending: number;
            /** Format: int32 */
            unconfirmed: number;
            /** Format: int32 */
            stands: number;
            /** Format: int32 */
            adjusted: number;
            /** Format: int32 */
            nullified: number;
            /** Format: int32 */
            untimely: number;
            /** Format: int32 */
            barred: number;
            /** Format: int32 */
            flagged: number;
            /** Format: int32 */
            final: number;
        };
        TapePosition: {
            /** Format: date-time */
            at: string;
            /** Format: int64 */
            sequence: number;
        };
        TapeSpan: {
            /** Format: date-time */
            from: string;
            /** Format: date-time */
            to: string;
        };
        Trade: {
            /** @description A trade id, such as XYZ-20260302-17 */
            tradeId: string;
            engine: string;
            /** Format: date-time */
            at: string;
            /** Format: int64 */
            tapeSequence: number;
            /** @description An OCC symbol, such as XYZ270115C00050000 */
            series: string;
            /** @description Dollars, exact to 0.0001 */
            price: number;
            /** Format: int32 */
            quantity: number;
            /** Format: int32 */
            multiplier: number;
            buyer: components["schemas"]["Party"];
            seller: components["schemas"]["Party"];
            opening: boolean;
            openedAt?: string | null;
            taker: components["schemas"]["Side"] | null;
            takerAtSeveralPrices: boolean;
            lateClose: boolean;
            singlyListed: boolean;
            limitOrStraddleState: boolean;
            linkage: components["schemas"]["LinkageFill"] | null;
        };
        TradeCorrection: {
            trade: components["schemas"]["Trade"];
            /** Format: int32 */
            revision: number;
            /** Format: date-time */
            at: string;
            previousPrice: number | null;
            price: number | null;
        };
        TradeMarket: {
            /** Format: date-time */
            from: string;
            /** Format: date-time */
            to: string;
            /** Format: date-time */
            justPriorTo: string;
            /** Format: date-time */
            lookBackFrom: string;
            justPrior: components["schemas"]["QuotePoint"] | null;
            nbbo: components["schemas"]["QuotePoint"][];
            thinned: boolean;
            sources: components["schemas"]["SourceQuote"][];
            strikes: components["schemas"]["StrikeQuotes"][];
            underlying: components["schemas"]["UnderlyingMarket"];
            afterOpening: components["schemas"]["TapeSpan"] | null;
        };
        TradeRange: {
            root: string;
            /** Format: date-time */
            from: string;
            /** Format: date-time */
            to: string;
            minPrice?: number | null;
            maxPrice?: number | null;
            underlying?: string | null;
        };
        /** @enum {string} */
        TradeStatus: "executed" | "underReview" | "adjusted" | "nullified";
        TradeView: {
            /** @description A trade id, such as XYZ-20260302-17 */
            tradeId: string;
            /** Format: date-time */
            at: string;
            /** @description An OCC symbol, such as XYZ270115C00050000 */
            series: string;
            /** Format: int32 */
            quantity: number;
            /** @description Dollars, exact to 0.0001 */
            price: number;
            /** @description Dollars, exact to 0.0001 */
            originalPrice: number;
            status: components["schemas"]["TradeStatus"];
            final: boolean;
            opening: boolean;
            buyer: components["schemas"]["PartyView"] | null;
            seller: components["schemas"]["PartyView"] | null;
            linkage: components["schemas"]["LinkageFill"] | null;
            /** Format: date-time */
            fileBy: string;
            /** Format: date-time */
            catastrophicFileBy: string;
            pending: components["schemas"]["PendingClaim"][];
            rulings: components["schemas"]["RulingView"][];
            executedAt: string | null;
            awayState: components["schemas"]["AwayState"] | null;
        };
        UnderlyingMarket: {
            justPrior: components["schemas"]["QuotePoint"] | null;
            quotes: components["schemas"]["QuotePoint"][];
            prints: components["schemas"]["PrintPoint"][];
            sampled: components["schemas"]["TapeSpan"] | null;
            nullified: components["schemas"]["PrintNullification"][];
        };
        UnderlyingQuoteEvidence: {
            /** Format: date-time */
            at: string;
            bid: number | null;
            ask: number | null;
            sampleWidths: number[];
        };
        /** @enum {string} */
        UnfitQuote: "wide" | "crossed" | "stale" | "outOfLine";
        /** @enum {string} */
        WaitingFor: "review" | "officialPrice" | "confirmation" | "panel" | "council" | "eventTerms" | "counterparty" | "marketEvent" | "executingExchange" | "underlyingNotice" | "tape" | "trades" | "appeal" | "appealWindow" | "nothing";
        WatchView: {
            scope: components["schemas"]["EventScope"] | null;
            statistics: components["schemas"]["EventStatistics"];
            significance: components["schemas"]["Significance"];
            thresholds: components["schemas"]["EventStatistics"];
        };
        WebhookRequest: {
            url: string;
            party?: string | null;
        };
        WebhookView: {
            party: string | null;
            /** Format: uri */
            url: string;
            secret: string | null;
            /** Format: int64 */
            deliveredThrough: number;
            /** Format: int32 */
            failures: number;
            lastFailure: string | null;
        };
    };
    responses: never;
    parameters: never;
    requestBodies: never;
    headers: never;
    pathItems: never;
}
export type AcceptanceRequest = components['schemas']['AcceptanceRequest'];
export type AcceptedGap = components['schemas']['AcceptedGap'];
export type Act = components['schemas']['Act'];
export type ActKind = components['schemas']['ActKind'];
export type ActRequest = components['schemas']['ActRequest'];
export type AgreementRequest = components['schemas']['AgreementRequest'];
export type AgreementTerms = components['schemas']['AgreementTerms'];
export type AppealDecision = components['schemas']['AppealDecision'];
export type AppealRequest = components['schemas']['AppealRequest'];
export type AppealTerms = components['schemas']['AppealTerms'];
export type AuditEntry = components['schemas']['AuditEntry'];
export type AwayAnswer = components['schemas']['AwayAnswer'];
export type AwayAnswerRequest = components['schemas']['AwayAnswerRequest'];
export type AwayRuling = components['schemas']['AwayRuling'];
export type AwayRulingRequest = components['schemas']['AwayRulingRequest'];
export type AwayState = components['schemas']['AwayState'];
export type Caller = components['schemas']['Caller'];
export type Capacity = components['schemas']['Capacity'];
export type CaseKind = components['schemas']['CaseKind'];
export type CaseTrade = components['schemas']['CaseTrade'];
export type CaseView = components['schemas']['CaseView'];
export type Charge = components['schemas']['Charge'];
export type ChargeKind = components['schemas']['ChargeKind'];
export type ClaimRequest = components['schemas']['ClaimRequest'];
export type ClaimTerms = components['schemas']['ClaimTerms'];
export type ClassState = components['schemas']['ClassState'];
export type CorrectionBatch = components['schemas']['CorrectionBatch'];
export type CouncilDecision = components['schemas']['CouncilDecision'];
export type DeadLetter = components['schemas']['DeadLetter'];
export type Determination = components['schemas']['Determination'];
export type DifferenceView = components['schemas']['DifferenceView'];
export type EngineAnswerOfByClass = components['schemas']['EngineAnswerOfByClass'];
export type EngineAnswerOfEngineOverview = components['schemas']['EngineAnswerOfEngineOverview'];
export type EngineAnswerOfListOfLockedOutMaker = components['schemas']['EngineAnswerOfListOfLockedOutMaker'];
export type EngineOverview = components['schemas']['EngineOverview'];
export type ErrorBands = components['schemas']['ErrorBands'];
export type EventScope = components['schemas']['EventScope'];
export type EventStage = components['schemas']['EventStage'];
export type EventStatistics = components['schemas']['EventStatistics'];
export type EventTerms = components['schemas']['EventTerms'];
export type Evidence = components['schemas']['Evidence'];
export type ExchangeState = components['schemas']['ExchangeState'];
export type ExchangeView = components['schemas']['ExchangeView'];
export type Gap = components['schemas']['Gap'];
export type GapAcceptanceRequest = components['schemas']['GapAcceptanceRequest'];
export type Halt = components['schemas']['Halt'];
export type HaltKind = components['schemas']['HaltKind'];
export type HaltPeriod = components['schemas']['HaltPeriod'];
export type Health = components['schemas']['Health'];
export type Identity = components['schemas']['Identity'];
export type InvalidQuote = components['schemas']['InvalidQuote'];
export type IssuedKey = components['schemas']['IssuedKey'];
export type KeyListing = components['schemas']['KeyListing'];
export type KeyRequest = components['schemas']['KeyRequest'];
export type KillSwitchRequest = components['schemas']['KillSwitchRequest'];
export type LinkageAppealRequest = components['schemas']['LinkageAppealRequest'];
export type LinkageFill = components['schemas']['LinkageFill'];
export type LinkageTerms = components['schemas']['LinkageTerms'];
export type LockedOutMaker = components['schemas']['LockedOutMaker'];
export type LogPageOfCharge = components['schemas']['LogPageOfCharge'];
export type LogPageOfCorrectionBatch = components['schemas']['LogPageOfCorrectionBatch'];
export type LogPageOfNotice = components['schemas']['LogPageOfNotice'];
export type MarketEventView = components['schemas']['MarketEventView'];
export type Minute = components['schemas']['Minute'];
export type Nbbo = components['schemas']['Nbbo'];
export type NeighbourQuote = components['schemas']['NeighbourQuote'];
export type Notice = components['schemas']['Notice'];
export type NoticeKind = components['schemas']['NoticeKind'];
export type NoticedRuling = components['schemas']['NoticedRuling'];
export type NullificationCriterion = components['schemas']['NullificationCriterion'];
export type Official = components['schemas']['Official'];
export type OfficialPrice = components['schemas']['OfficialPrice'];
export type OptionRight = components['schemas']['OptionRight'];
export type Outcome = components['schemas']['Outcome'];
export type OwnQuote = components['schemas']['OwnQuote'];
export type PageOfAcceptedGap = components['schemas']['PageOfAcceptedGap'];
export type PageOfAuditEntry = components['schemas']['PageOfAuditEntry'];
export type PageOfCaseTrade = components['schemas']['PageOfCaseTrade'];
export type PageOfCaseView = components['schemas']['PageOfCaseView'];
export type PageOfDeadLetter = components['schemas']['PageOfDeadLetter'];
export type PageOfEngineAnswerOfEngineOverview = components['schemas']['PageOfEngineAnswerOfEngineOverview'];
export type PageOfEngineAnswerOfListOfLockedOutMaker = components['schemas']['PageOfEngineAnswerOfListOfLockedOutMaker'];
export type PageOfGap = components['schemas']['PageOfGap'];
export type PageOfKeyListing = components['schemas']['PageOfKeyListing'];
export type PageOfMarketEventView = components['schemas']['PageOfMarketEventView'];
export type PageOfOfficial = components['schemas']['PageOfOfficial'];
export type PageOfPartnerView = components['schemas']['PageOfPartnerView'];
export type PageOfPreview = components['schemas']['PageOfPreview'];
export type PageOfProviderPrice = components['schemas']['PageOfProviderPrice'];
export type PageOfSeriesStanding = components['schemas']['PageOfSeriesStanding'];
export type PageOfSeriesSuggestion = components['schemas']['PageOfSeriesSuggestion'];
export type PageOfTradeId = components['schemas']['PageOfTradeId'];
export type PageOfTradeView = components['schemas']['PageOfTradeView'];
export type PageOfWebhookView = components['schemas']['PageOfWebhookView'];
export type PanelFinding = components['schemas']['PanelFinding'];
export type PanelMember = components['schemas']['PanelMember'];
export type PanelRequest = components['schemas']['PanelRequest'];
export type PanelSeat = components['schemas']['PanelSeat'];
export type PartnerAccess = components['schemas']['PartnerAccess'];
export type PartnerRequest = components['schemas']['PartnerRequest'];
export type PartnerView = components['schemas']['PartnerView'];
export type Party = components['schemas']['Party'];
export type PartyView = components['schemas']['PartyView'];
export type PassThroughRequest = components['schemas']['PassThroughRequest'];
export type PendingClaim = components['schemas']['PendingClaim'];
export type Preview = components['schemas']['Preview'];
export type PriceEntry = components['schemas']['PriceEntry'];
export type PriceRequest = components['schemas']['PriceRequest'];
export type PriceSource = components['schemas']['PriceSource'];
export type PriceSourceKind = components['schemas']['PriceSourceKind'];
export type PricingRequest = components['schemas']['PricingRequest'];
export type PrintNullification = components['schemas']['PrintNullification'];
export type PrintPoint = components['schemas']['PrintPoint'];
export type Problem = components['schemas']['Problem'];
export type ProposalId = components['schemas']['ProposalId'];
export type ProposalRequest = components['schemas']['ProposalRequest'];
export type ProposalView = components['schemas']['ProposalView'];
export type ProviderPrice = components['schemas']['ProviderPrice'];
export type PublishedSettings = components['schemas']['PublishedSettings'];
export type QuotePoint = components['schemas']['QuotePoint'];
export type Reason = components['schemas']['Reason'];
export type ReentryRequest = components['schemas']['ReentryRequest'];
export type ReferenceTime = components['schemas']['ReferenceTime'];
export type ReviewKind = components['schemas']['ReviewKind'];
export type Role = components['schemas']['Role'];
export type RulingOutcome = components['schemas']['RulingOutcome'];
export type RulingView = components['schemas']['RulingView'];
export type SeriesImbalance = components['schemas']['SeriesImbalance'];
export type SeriesStanding = components['schemas']['SeriesStanding'];
export type SeriesSuggestion = components['schemas']['SeriesSuggestion'];
export type Side = components['schemas']['Side'];
export type Significance = components['schemas']['Significance'];
export type SourceQuote = components['schemas']['SourceQuote'];
export type StrikeQuotes = components['schemas']['StrikeQuotes'];
export type SuggestedPrice = components['schemas']['SuggestedPrice'];
export type Suggestion = components['schemas']['Suggestion'];
export type SuspicionRequest = components['schemas']['SuspicionRequest'];
export type Tally = components['schemas']['Tally'];
export type TapePosition = components['schemas']['TapePosition'];
export type TapeSpan = components['schemas']['TapeSpan'];
export type Trade = components['schemas']['Trade'];
export type TradeCorrection = components['schemas']['TradeCorrection'];
export type TradeMarket = components['schemas']['TradeMarket'];
export type TradeRange = components['schemas']['TradeRange'];
export type TradeStatus = components['schemas']['TradeStatus'];
export type TradeView = components['schemas']['TradeView'];
export type UnderlyingMarket = components['schemas']['UnderlyingMarket'];
export type UnderlyingQuoteEvidence = components['schemas']['UnderlyingQuoteEvidence'];
export type UnfitQuote = components['schemas']['UnfitQuote'];
export type WaitingFor = components['schemas']['WaitingFor'];
export type WatchView = components['schemas']['WatchView'];
export type WebhookRequest = components['schemas']['WebhookRequest'];
export type WebhookView = components['schemas']['WebhookView'];
export type $defs = Record<string, never>;
export interface operations {
    proposeAgreement: {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path?: never;
            cookie?: never;
        };
        /** @description Up to 4 MiB. */
        requestBody?: {
            content: {
                "application/json": components["schemas"]["AgreementRequest"];
            };
        };
        responses: {
            /** @description Stored. Location says where to follow it. */
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["CaseView"];
                };
            };
            /** @description Refused, with the cause. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    confirmAgreement: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Stored. Location says where to follow it. */
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["CaseView"];
                };
            };
            /** @description Refused, with the cause. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    declineAgreement: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Stored. Location says where to follow it. */
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["CaseView"];
                };
            };
            /** @description Refused, with the cause. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    lodgeAppeal: {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path?: never;
            cookie?: never;
        };
        /** @description Up to 4 MiB. */
        requestBody?: {
            content: {
                "application/json": components["schemas"]["AppealRequest"];
            };
        };
        responses: {
            /** @description Stored. Location says where to follow it. */
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["CaseView"];
                };
            };
            /** @description Refused, with the cause. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    decideAppeal: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        /** @description Up to 4 MiB. */
        requestBody?: {
            content: {
                "application/json": components["schemas"]["CouncilDecision"];
            };
        };
        responses: {
            /** @description Stored. Location says where to follow it. */
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["CaseView"];
                };
            };
            /** @description Refused, with the cause. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    seatPanel: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        /** @description Up to 4 MiB. */
        requestBody?: {
            content: {
                "application/json": components["schemas"]["PanelRequest"];
            };
        };
        responses: {
            /** @description Stored. Location says where to follow it. */
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["CaseView"];
                };
            };
            /** @description Refused, with the cause. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listCases: {
        parameters: {
            query?: {
                /** @description A day in US Eastern time. The default is today. */
                date?: string;
                /** @description The 'next' of the page before. */
                after?: string;
                /** @description The most items to return. The default is 100. */
                limit?: number;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PageOfCaseView"];
                };
            };
            /** @description Refused, with the cause. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    showCase: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["CaseView"];
                };
            };
            /** @description Refused, with the cause. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    confirmRulings: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        /** @description Up to 4 MiB. */
        requestBody?: {
            content: {
                "application/json": components["schemas"]["ActRequest"];
            };
        };
        responses: {
            /** @description Stored. Location says where to follow it. */
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["CaseView"];
                };
            };
            /** @description Refused, with the cause. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    previewCase: {
        parameters: {
            query?: {
                /** @description The 'next' of the page before. */
                after?: string;
                /** @description The most items to return. The default is 100. */
                limit?: number;
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        /** @description Up to 4 MiB. */
        requestBody?: {
            content: {
                "application/json": components["schemas"]["PricingRequest"];
            };
        };
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PageOfPreview"];
                };
            };
            /** @description Refused, with the cause. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    setPrices: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        /** @description Up to 4 MiB. */
        requestBody?: {
            content: {
                "application/json": components["schemas"]["PricingRequest"];
            };
        };
        responses: {
            /** @description Stored. Location says where to follow it. */
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["CaseView"];
                };
            };
            /** @description Refused, with the cause. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    replaceFlagged: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        /** @description Up to 4 MiB. */
        requestBody?: {
            content: {
                "application/json": components["schemas"]["ActRequest"];
            };
        };
        responses: {
            /** @description Stored. Location says where to follow it. */
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["CaseView"];
                };
            };
            /** @description Refused, with the cause. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    suggestCasePrices: {
        parameters: {
            query?: {
                /** @description The 'next' of the page before. */
                after?: string;
                /** @description The most items to return. The default is 100. */
                limit?: number;
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PageOfSeriesSuggestion"];
                };
            };
            /** @description Refused, with the cause. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listCaseTrades: {
        parameters: {
            query?: {
                /** @description The 'next' of the page before. */
                after?: string;
                /** @description The most items to return. The default is 100. */
                limit?: number;
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PageOfCaseTrade"];
                };
            };
            /** @description Refused, with the cause. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listCharges: {
        parameters: {
            query?: {
                /** @description The 'last' of an earlier page. */
                after?: number;
                /** @description The most items to return. The default is 100. */
                limit?: number;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["LogPageOfCharge"];
                };
            };
            /** @description Refused, with the cause. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    passChargeThrough: {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path?: never;
            cookie?: never;
        };
        /** @description Up to 4 MiB. */
        requestBody?: {
            content: {
                "application/json": components["schemas"]["PassThroughRequest"];
            };
        };
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Charge"];
                };
            };
            /** @description Refused, with the cause. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listCorrections: {
        parameters: {
            query?: {
                /** @description A day in US Eastern time. The default is today. */
                date?: string;
                /** @description The 'last' of an earlier page. */
                after?: number;
                /** @description The most items to return. The default is 100. */
                limit?: number;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["LogPageOfCorrectionBatch"];
                };
            };
            /** @description Refused, with the cause. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getCorrectionsFile: {
        parameters: {
            query?: {
                /** @description A day in US Eastern time. The default is today. */
                date?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "text/csv": unknown;
                };
            };
            /** @description Refused, with the cause. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listDeadLetters: {
        parameters: {
            query?: {
                /** @description The 'next' of the page before. */
                after?: string;
                /** @description The most items to return. The default is 100. */
                limit?: number;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PageOfDeadLetter"];
                };
            };
            /** @description Refused, with the cause. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    discardDeadLetter: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["DeadLetter"];
                };
            };
            /** @description Refused, with the cause. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    retryDeadLetter: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["DeadLetter"];
                };
            };
            /** @description Refused, with the cause. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    showDesk: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "text/html": unknown;
                };
            };
            /** @description Refused, with the cause. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    previewAppealDecision: {
        parameters: {
            query?: {
                /** @description The 'next' of the page before. */
                after?: string;
                /** @description The most items to return. The default is 100. */
                limit?: number;
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        /** @description Up to 4 MiB. */
        requestBody?: {
            content: {
                "application/json": components["schemas"]["CouncilDecision"];
            };
        };
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PageOfPreview"];
                };
            };
            /** @description Refused, with the cause. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getDeskAsset: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                name: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "*/*": unknown;
                };
            };
            /** @description Refused, with the cause. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    exportCase: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "text/csv": unknown;
                };
            };
            /** @description Refused, with the cause. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    showMarket: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PageOfEngineAnswerOfEngineOverview"];
                };
            };
            /** @description Refused, with the cause. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listClassSeries: {
        parameters: {
            query?: {
                /** @description The 'next' of the page before. */
                after?: string;
                /** @description The most items to return. The default is 100. */
                limit?: number;
            };
            header?: never;
            path: {
                engine: string;
                underlying: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PageOfSeriesStanding"];
                };
            };
            /** @description Refused, with the cause. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    reenterMarketMaker: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                engine: string;
            };
            cookie?: never;
        };
        /** @description Up to 4 MiB. */
        requestBody?: {
            content: {
                "application/json": components["schemas"]["ReentryRequest"];
            };
        };
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ReentryRequest"];
                };
            };
            /** @description Refused, with the cause. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    useKillSwitch: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** @description Up to 4 MiB. */
        requestBody?: {
            content: {
                "application/json": components["schemas"]["KillSwitchRequest"];
            };
        };
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["KillSwitchRequest"];
                };
            };
            /** @description Refused, with the cause. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listOwnLockouts: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PageOfEngineAnswerOfListOfLockedOutMaker"];
                };
            };
            /** @description Refused, with the cause. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    previewEventPrices: {
        parameters: {
            query?: {
                /** @description The 'next' of the page before. */
                after?: string;
                /** @description The most items to return. The default is 100. */
                limit?: number;
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        /** @description Up to 4 MiB. */
        requestBody?: {
            content: {
                "application/json": components["schemas"]["PricingRequest"];
            };
        };
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PageOfPreview"];
                };
            };
            /** @description Refused, with the cause. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    signIn: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Caller"];
                };
            };
            /** @description Refused, with the cause. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    signOut: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Caller"];
                };
            };
            /** @description Refused, with the cause. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    showPublishedSettings: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PublishedSettings"];
                };
            };
            /** @description Refused, with the cause. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    exportTrades: {
        parameters: {
            query?: {
                /** @description A day in US Eastern time. The default is today. */
                date?: string;
                /** @description A root symbol, such as XYZ. */
                root?: string;
                /** @description For staff: a participant's name. */
                participant?: string;
                /** @description For staff: an underlying's symbol. */
                underlying?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "text/csv": unknown;
                };
            };
            /** @description Refused, with the cause. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    showTradeMarket: {
        parameters: {
            query?: {
                /** @description How far to look before and after the trade. */
                seconds?: number;
            };
            header?: never;
            path: {
                tradeId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["TradeMarket"];
                };
            };
            /** @description Refused, with the cause. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    submitFiling: {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path?: never;
            cookie?: never;
        };
        /** @description Up to 4 MiB. */
        requestBody?: {
            content: {
                "application/json": components["schemas"]["ClaimRequest"];
            };
        };
        responses: {
            /** @description Stored. Location says where to follow it. */
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["CaseView"];
                };
            };
            /** @description Refused, with the cause. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    previewFiling: {
        parameters: {
            query?: {
                /** @description The 'next' of the page before. */
                after?: string;
                /** @description The most items to return. The default is 100. */
                limit?: number;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** @description Up to 4 MiB. */
        requestBody?: {
            content: {
                "application/json": components["schemas"]["ClaimRequest"];
            };
        };
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PageOfPreview"];
                };
            };
            /** @description Refused, with the cause. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    readTradeIds: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** @description Up to 4 MiB. */
        requestBody?: {
            content: {
                "application/octet-stream": unknown;
            };
        };
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PageOfTradeId"];
                };
            };
            /** @description Refused, with the cause. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    uploadFiling: {
        parameters: {
            query?: {
                /** @description What is claimed. The default is an Obvious Error while there is time, and then a Catastrophic one. */
                kind?: "obvious" | "catastrophic" | "erroneousPrint" | "erroneousQuote";
            };
            header?: {
                "Idempotency-Key"?: string;
            };
            path?: never;
            cookie?: never;
        };
        /** @description Up to 4 MiB. */
        requestBody?: {
            content: {
                "application/octet-stream": unknown;
            };
        };
        responses: {
            /** @description Stored. Location says where to follow it. */
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["CaseView"];
                };
            };
            /** @description Refused, with the cause. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listGaps: {
        parameters: {
            query?: {
                /** @description The 'next' of the page before. */
                after?: string;
                /** @description The most items to return. The default is 100. */
                limit?: number;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PageOfGap"];
                };
            };
            /** @description Refused, with the cause. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listAcceptedGaps: {
        parameters: {
            query?: {
                /** @description The 'next' of the page before. */
                after?: string;
                /** @description The most items to return. The default is 100. */
                limit?: number;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PageOfAcceptedGap"];
                };
            };
            /** @description Refused, with the cause. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    acceptGap: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** @description Up to 4 MiB. */
        requestBody?: {
            content: {
                "application/json": components["schemas"]["GapAcceptanceRequest"];
            };
        };
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AcceptedGap"];
                };
            };
            /** @description Refused, with the cause. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    showHealth: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Health"];
                };
            };
            /** @description Refused, with the cause. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listKeys: {
        parameters: {
            query?: {
                /** @description The 'next' of the page before. */
                after?: string;
                /** @description The most items to return. The default is 100. */
                limit?: number;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PageOfKeyListing"];
                };
            };
            /** @description Refused, with the cause. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    issueKey: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** @description Up to 4 MiB. */
        requestBody?: {
            content: {
                "application/json": components["schemas"]["KeyRequest"];
            };
        };
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["IssuedKey"];
                };
            };
            /** @description Refused, with the cause. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    revokeKey: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["KeyListing"];
                };
            };
            /** @description Refused, with the cause. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    rotateKey: {
        parameters: {
            query?: {
                /** @description How long the old key goes on working. */
                graceSeconds?: number;
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["IssuedKey"];
                };
            };
            /** @description Refused, with the cause. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    recordAwayAnswer: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** @description Up to 4 MiB. */
        requestBody?: {
            content: {
                "application/json": components["schemas"]["AwayAnswerRequest"];
            };
        };
        responses: {
            /** @description Stored. Location says where to follow it. */
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["TradeView"];
                };
            };
            /** @description Refused, with the cause. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    appealAway: {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path?: never;
            cookie?: never;
        };
        /** @description Up to 4 MiB. */
        requestBody?: {
            content: {
                "application/json": components["schemas"]["LinkageAppealRequest"];
            };
        };
        responses: {
            /** @description Stored. Location says where to follow it. */
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["CaseView"];
                };
            };
            /** @description Refused, with the cause. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    recordAwayRuling: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** @description Up to 4 MiB. */
        requestBody?: {
            content: {
                "application/json": components["schemas"]["AwayRulingRequest"];
            };
        };
        responses: {
            /** @description Stored. Location says where to follow it. */
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AwayRuling"];
                };
            };
            /** @description Refused, with the cause. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listMarketEvents: {
        parameters: {
            query?: {
                /** @description A day in US Eastern time. The default is today. */
                date?: string;
                /** @description The 'next' of the page before. */
                after?: string;
                /** @description The most items to return. The default is 100. */
                limit?: number;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PageOfMarketEventView"];
                };
            };
            /** @description Refused, with the cause. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    suspectMarketEvent: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** @description Up to 4 MiB. */
        requestBody?: {
            content: {
                "application/json": components["schemas"]["SuspicionRequest"];
            };
        };
        responses: {
            /** @description Stored. Location says where to follow it. */
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["MarketEventView"];
                };
            };
            /** @description Refused, with the cause. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    showMarketEvent: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["MarketEventView"];
                };
            };
            /** @description Refused, with the cause. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    acceptEventTerms: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        /** @description Up to 4 MiB. */
        requestBody?: {
            content: {
                "application/json": components["schemas"]["AcceptanceRequest"];
            };
        };
        responses: {
            /** @description Stored. Location says where to follow it. */
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["MarketEventView"];
                };
            };
            /** @description Refused, with the cause. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    proposeEventTerms: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        /** @description Up to 4 MiB. */
        requestBody?: {
            content: {
                "application/json": components["schemas"]["ProposalRequest"];
            };
        };
        responses: {
            /** @description Stored. Location says where to follow it. */
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["MarketEventView"];
                };
            };
            /** @description Refused, with the cause. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    showMarketWatch: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["WatchView"];
                };
            };
            /** @description Refused, with the cause. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    showIdentity: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Identity"];
                };
            };
            /** @description Refused, with the cause. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listNotices: {
        parameters: {
            query?: {
                /** @description The 'last' of an earlier page. */
                after?: number;
                /** @description The most items to return. The default is 100. */
                limit?: number;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["LogPageOfNotice"];
                };
            };
            /** @description Refused, with the cause. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listOfficials: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PageOfOfficial"];
                };
            };
            /** @description Refused, with the cause. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    designateOfficial: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** @description Up to 4 MiB. */
        requestBody?: {
            content: {
                "application/json": components["schemas"]["Official"];
            };
        };
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Official"];
                };
            };
            /** @description Refused, with the cause. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    removeOfficial: {
        parameters: {
            query?: {
                /** @description The Official's name. */
                name?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Official"];
                };
            };
            /** @description Refused, with the cause. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    showOpenApi: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": unknown;
                };
            };
            /** @description Refused, with the cause. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    reviewOnOwnMotion: {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path?: never;
            cookie?: never;
        };
        /** @description Up to 4 MiB. */
        requestBody?: {
            content: {
                "application/json": components["schemas"]["ClaimRequest"];
            };
        };
        responses: {
            /** @description Stored. Location says where to follow it. */
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["CaseView"];
                };
            };
            /** @description Refused, with the cause. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listPartners: {
        parameters: {
            query?: {
                /** @description The 'next' of the page before. */
                after?: string;
                /** @description The most items to return. The default is 100. */
                limit?: number;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PageOfPartnerView"];
                };
            };
            /** @description Refused, with the cause. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    addPartner: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                name: string;
            };
            cookie?: never;
        };
        /** @description Up to 4 MiB. */
        requestBody?: {
            content: {
                "application/json": components["schemas"]["PartnerRequest"];
            };
        };
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PartnerView"];
                };
            };
            /** @description Refused, with the cause. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    removePartner: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                name: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PartnerView"];
                };
            };
            /** @description Refused, with the cause. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    grantPartnerAccess: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                name: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PartnerAccess"];
                };
            };
            /** @description Refused, with the cause. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    greetPartner: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                name: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Stored. Location says where to follow it. */
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PartnerView"];
                };
            };
            /** @description Refused, with the cause. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    readProviderPrices: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** @description Up to 4 MiB. */
        requestBody?: {
            content: {
                "application/octet-stream": unknown;
            };
        };
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PageOfProviderPrice"];
                };
            };
            /** @description Refused, with the cause. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    showQueue: {
        parameters: {
            query?: {
                /** @description The 'next' of the page before. */
                after?: string;
                /** @description The most items to return. The default is 100. */
                limit?: number;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PageOfCaseView"];
                };
            };
            /** @description Refused, with the cause. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getPartnerSchema: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/schema+json": unknown;
                };
            };
            /** @description Refused, with the cause. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listTrades: {
        parameters: {
            query?: {
                /** @description A day in US Eastern time. The default is today. */
                date?: string;
                /** @description A root symbol, such as XYZ. */
                root?: string;
                /** @description For staff: a participant's name. */
                participant?: string;
                /** @description For staff: an underlying's symbol. */
                underlying?: string;
                /** @description The 'next' of the page before. */
                after?: string;
                /** @description The most items to return. The default is 100. */
                limit?: number;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PageOfTradeView"];
                };
            };
            /** @description Refused, with the cause. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    showTrade: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                tradeId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["TradeView"];
                };
            };
            /** @description Refused, with the cause. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    showAuditTrail: {
        parameters: {
            query?: {
                /** @description The 'next' of the page before. */
                after?: string;
                /** @description The most items to return. The default is 100. */
                limit?: number;
            };
            header?: never;
            path: {
                tradeId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PageOfAuditEntry"];
                };
            };
            /** @description Refused, with the cause. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    suggestTradePrice: {
        parameters: {
            query?: {
                /** @description The id of a case, whose reference time and identified quotes then apply. */
                case?: string;
            };
            header?: never;
            path: {
                tradeId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Suggestion"];
                };
            };
            /** @description Refused, with the cause. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listWebhooks: {
        parameters: {
            query?: {
                /** @description The 'next' of the page before. */
                after?: string;
                /** @description The most items to return. The default is 100. */
                limit?: number;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PageOfWebhookView"];
                };
            };
            /** @description Refused, with the cause. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    registerWebhook: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** @description Up to 4 MiB. */
        requestBody?: {
            content: {
                "application/json": components["schemas"]["WebhookRequest"];
            };
        };
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["WebhookView"];
                };
            };
            /** @description Refused, with the cause. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    removeWebhook: {
        parameters: {
            query?: {
                /** @description The party whose inbox it is. Left out, it is the Officials' inbox. */
                party?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["WebhookView"];
                };
            };
            /** @description Refused, with the cause. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
}
