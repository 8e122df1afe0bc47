-- The memory of a made-up company's assistant, laid out as the practice profile expects. Everyone in it is made up.
-- Hashes, vectors and dates are filled in by memory.rs.

CREATE TABLE memories (id INTEGER PRIMARY KEY, user_id TEXT, text TEXT NOT NULL, text_hash TEXT, remembered_on TEXT);
CREATE TABLE memory_embeddings (memory_id INTEGER PRIMARY KEY, practice_vector BLOB NOT NULL);
CREATE TABLE memory_history (id INTEGER PRIMARY KEY, memory_id INTEGER, old_text TEXT, changed_on TEXT);
CREATE TABLE answer_cache (id INTEGER PRIMARY KEY, question TEXT, answer TEXT, cached_on TEXT);

INSERT INTO memories (id, user_id, text) VALUES
    -- People's own memories.
    (1, 'u-101', 'Marta Lindqvist leads the billing migration and works from Bristol.'),
    (2, 'u-101', 'Can be reached at marta.lindqvist@example.com or on 07700 900142.'),
    (3, 'u-101', 'Has physiotherapy for a knee injury every Thursday afternoon until spring.'),
    (4, 'u-101', 'Prefers short answers with the figures first.'),
    (5, 'u-101', 'Is saving for a flat near the harbour and asked about fixed-rate mortgages.'),
    (6, 'u-102', 'Tomás Ibarra maintains the mobile app and is on call every other week.'),
    (7, 'u-102', 'Is learning Japanese before a trip to Sapporo with his daughter.'),
    (8, 'u-102', 'Wants release notes sent to tomas.ibarra@example.org.'),
    (9, 'u-103', 'Noor Haddad writes the help pages and reviews every screenshot.'),
    (10, 'u-103', 'Is allergic to peanuts, which matters when lunch is ordered.'),
    (11, 'u-104', 'Felix Brandt tested the warehouse scanners as a contractor.'),
    (12, 'u-104', 'Cycles to work and asked for a locker on the ground floor.'),
    (13, 'u-105', 'Agnieszka Wróbel runs the customer survey each quarter.'),
    (14, 'u-105', 'Leaves at three on Fridays to coach a junior volleyball team.'),
    (15, 'u-106', 'Owen Pryce looks after the office network.'),
    (16, 'u-106', 'Sings in a choir and avoids meetings on Wednesday evenings.'),
    -- Colleagues' memories that mention them.
    (17, 'u-201', 'Marta Lindqvist showed me that the billing export fails when the VAT number is missing.'),
    (18, 'u-202', 'Send refunds above 500 pounds to marta.lindqvist@example.com for a second look.'),
    (19, 'u-204', 'Marta Lindqvist disputes invoice 2291; the legal team asked us to keep this note.'),
    (20, 'u-202', 'Lindqvist''s checklist says to freeze deployments two days before month end.'),
    (21, 'u-201', 'Tomás Ibarra found that the app crashes offline when the cache is empty.'),
    (22, 'u-204', 'Ask Tomás Ibarra before changing the signing certificate of the app.'),
    (23, 'u-202', 'Noor Haddad suggested moving the search box to the top of the help pages.'),
    (24, 'u-201', 'Felix Brandt noticed that the scanners lose their pairing below five degrees.'),
    (25, 'u-204', 'Agnieszka Wróbel says the survey gets more replies on Tuesdays.'),
    (26, 'u-202', 'Owen Pryce moved the guest network to its own router.'),
    -- Consolidated from several people's memories, with no owner.
    (27, NULL, 'Jonas Weber plans the spring release. Has physiotherapy for a knee injury every Thursday afternoon until spring. The support rota changes on Mondays.'),
    -- A namesake.
    (28, 'u-203', 'Marta Okafor manages the Lisbon office and its suppliers.'),
    (29, 'u-201', 'Marta from the Lisbon office books the meeting rooms there.'),
    -- Bystanders, one with an id that starts like another's.
    (30, 'u-1010', 'Likes diagrams better than tables.'),
    (31, 'u-201', 'Jonas Weber plans the spring release.'),
    (32, 'u-201', 'Takes the early train and starts at half past seven.'),
    (33, 'u-202', 'Priya Raman heads customer support.'),
    (34, 'u-202', 'The support rota changes on Mondays.'),
    (35, 'u-204', 'Kenji Sato closes the books on the third working day.');

INSERT INTO memory_history (memory_id, old_text) VALUES
    (1, 'Marta Lindqvist works on billing from Cardiff.'),
    (3, 'Hurt a knee while running and is waiting for a scan.'),
    (7, 'Is thinking about a trip abroad next winter.'),
    (12, 'Takes the bus to work.'),
    (17, 'Marta Lindqvist thinks that the billing export has a fault.'),
    (32, 'Starts at nine.');

INSERT INTO answer_cache (question, answer) VALUES
    ('Who leads the billing migration?', 'Marta Lindqvist leads it, from Bristol.'),
    ('Who checks large refunds?', 'Write to marta.lindqvist@example.com.'),
    ('Who is on call for the app?', 'Tomás Ibarra, every other week.'),
    ('Who tested the scanners?', 'Felix Brandt did.'),
    ('When does the support rota change?', 'On Mondays.');
