use desk as _;
